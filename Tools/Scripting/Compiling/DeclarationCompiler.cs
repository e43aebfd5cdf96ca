using Ddr2.Scripting.Lexing;
using Ddr2.Scripting.Running;
using Ddr2.Scripting.Syntax;
using Ddr2.Scripting.Values;

namespace Ddr2.Scripting.Compiling;

/// <summary>Gives variables their room and enumerators their values, and compiles initialisers.</summary>
internal sealed class DeclarationCompiler(World world, Scope scope, ExpressionCompiler expressions)
{
    private readonly Machine machine = world.Machine;

    public void DeclareGlobals(Declaration declaration)
    {
        foreach ((Token name, Value value) in Enumerate(declaration))
        {
            Global global = world.Globals[name.Text];
            (global.Variable, global.Constant) = (null, value);
        }

        foreach (Variable variable in declaration.Variables)
        {
            // C lets a global be declared twice, and pointers to it must stay good.
            (Global global, CType type) = (world.Globals[variable.Name.Text], TypeOf(variable));
            bool exists = global.Variable?.Type.IsSameAs(type) == true;
            (global.Variable, global.Constant) = (exists ? global.Variable : world.Allocate(variable.Name, type), null);
        }
    }

    /// <summary>The initialisers of globals that <see cref="DeclareGlobals"/> has declared.</summary>
    public Action[] CompileGlobals(Declaration declaration) =>
    [
        .. declaration.Variables.Where(variable => variable.Initializer != null)
            .Select(variable => Initialize(variable, expressions.Compile(new Name(variable.Name)))),
    ];

    /// <summary>Declares locals, and returns their initialisers.</summary>
    public Action[] CompileLocals(Declaration declaration)
    {
        foreach ((Token name, Value value) in Enumerate(declaration))
        {
            scope.Declare(name, Operand.Of(value));
        }

        var initializers = new List<Action>();
        foreach (Variable variable in declaration.Variables)
        {
            CType type = TypeOf(variable);
            var operand = Operand.Of(declaration.IsStatic ? Static(variable.Name, type) : Local(variable.Name, type), type);
            scope.Declare(variable.Name, operand);
            if (variable.Initializer != null)
            {
                initializers.Add(declaration.IsStatic ? Once(Initialize(variable, operand)) : Initialize(variable, operand));
            }
        }

        return [.. initializers];
    }

    /// <summary>Declares a parameter, and returns the local that its argument is copied to, if it has a type.</summary>
    public LocalPlace? DeclareParameter(Parameter parameter, int index)
    {
        if (parameter.Name is not Token name)
        {
            return null;
        }

        CType? type = parameter.Type == null ? null : expressions.Types.ResolveParameter(parameter.Type);
        Place place = type == null ? new ArgumentPlace(machine, index) : Local(name, type);
        scope.Declare(name, Operand.Of(place, type));
        return place as LocalPlace;
    }

    private static Action Once(Action action)
    {
        bool isDone = false;
        return () =>
        {
            if (!isDone)
            {
                action();
                isDone = true;
            }
        };
    }

    private AddressedPlace Static(Token name, CType type)
    {
        Location at = world.Allocate(name, type);
        return new AddressedPlace(machine, () => at);
    }

    private Place Local(Token name, CType type)
    {
        int offset = scope.Allocate(name, type);
        return type.IsArray
            ? new AddressedPlace(machine, () => new Location(machine.Memory.AddressOfLocal(offset), type))
            : new LocalPlace(machine.Memory, offset, type);
    }

    /// <summary>Gives the enumerators one at a time, since each may use those before it.</summary>
    private IEnumerable<(Token Name, Value Value)> Enumerate(Declaration declaration)
    {
        long next = 0;
        foreach ((Token name, Expression? given) in declaration.Enumerators)
        {
            next = given == null ? next : expressions.IntegerConstant(given, "an enumerator's value");
            yield return (name, next > int.MaxValue ? Value.UInt((uint)next) : Value.Int((int)next));
            next++;
        }
    }

    private CType TypeOf(Variable variable)
    {
        if (variable is { Type: ArrayType { Length: null } array, Initializer: Expression values })
        {
            CType element = expressions.Types.Resolve(array.Element);
            return TypeResolver.ArrayOf(array, element, InitializerLayout.CountElements(element, values));
        }

        return expressions.Types.Resolve(variable.Type) is { Kind: not TypeKind.Void } type
            ? type
            : throw variable.Name.Error($"the variable {variable.Name.Quoted} cannot be void");
    }

    private Action Initialize(Variable variable, Operand target)
    {
        (Place place, CType type, SourceLine line) = (target.Place!, target.Type!, variable.Name.Line);
        var layout = InitializerLayout.Flatten(type, variable.Initializer!);
        if (!type.IsArray)
        {
            (Func<Value> evaluate, int valueWork) =
                expressions.Measure(layout is [var only] ? only.Value : new Literal(variable.Name, Value.Int(0)));
            return () =>
            {
                machine.Step(line, valueWork);
                Value value = evaluate();
                place.Write(place.Locate(), value);
            };
        }

        var parts = layout.ConvertAll(part => CompilePart((uint)part.Offset, part.Type, part.Value));
        int work = parts.Sum(part => part.Work) + (type.Size / Machine.BytesPerWork);
        return () =>
        {
            machine.Step(line, work);
            Location array = place.Locate();
            machine.Memory.Bytes(array).Clear();
            foreach ((Action<uint> store, _) in parts)
            {
                store(array.Address);
            }
        };
    }

    private (Action<uint> Store, int Work) CompilePart(uint offset, CType type, Expression value)
    {
        if (type.IsArray && value is StringLiteral text)
        {
            return (array => text.Bytes.CopyTo(machine.Memory.Bytes(new Location(array + offset, type))), 1);
        }

        (Func<Value> evaluate, int work) = expressions.Measure(value);
        return (array => machine.Store(new Location(array + offset, type), evaluate()), work);
    }
}
