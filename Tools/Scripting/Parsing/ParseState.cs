using Ddr2.Scripting.Lexing;
using Ddr2.Scripting.Syntax;

namespace Ddr2.Scripting.Parsing;

/// <summary>What the parts of the grammar share while they read one script.</summary>
internal sealed class ParseState
{
    public ParseState(List<Token> tokens, Dictionary<string, TypeSyntax> typedefs)
    {
        Tokens = tokens;
        Typedefs = typedefs;
        Types = new TypeGrammar(this);
        Expressions = new ExpressionGrammar(this);
        Declarations = new DeclarationGrammar(this);
        Statements = new StatementGrammar(this);
    }

    /// <summary>The script's tokens. The last is <see cref="TokenKind.End"/>.</summary>
    public List<Token> Tokens { get; }

    /// <summary>C cannot be parsed without knowing which names are types.</summary>
    public Dictionary<string, TypeSyntax> Typedefs { get; }

    public TypeGrammar Types { get; }

    public ExpressionGrammar Expressions { get; }

    public DeclarationGrammar Declarations { get; }

    public StatementGrammar Statements { get; }

    public bool IsShellInput { get; init; }

    public int Nesting { get; set; }
}
