using Ddr2.Scripting.Running;
using Ddr2.Scripting.Syntax;
using Ddr2.Scripting.Values;

namespace Ddr2.Scripting.Compiling;

/// <summary>Turns expressions into closures, with every name resolved and every constant part worked out.</summary>
internal sealed class ExpressionCompiler
{
    private readonly Machine machine;
    private readonly PlaceCompiler places;
    private readonly CallCompiler calls;

    /// <summary>The operators and operands compiled so far.</summary>
    private int operations;

    public ExpressionCompiler(World world, Scope scope)
    {
        machine = world.Machine;
        places = new PlaceCompiler(world, scope, this);
        calls = new CallCompiler(world, scope, this);
        Types = new TypeResolver(this);
    }

    public TypeResolver Types { get; }

    /// <summary>The work of the largest expression that was measured.</summary>
    public int LargestWork { get; private set; }

    /// <summary>Compiles a whole expression, and tells the work of one statement that evaluates it.</summary>
    public (Func<Value> Evaluate, int Work) Measure(Expression expression)
    {
        int before = operations;
        Func<Value> evaluate = Compile(expression).Evaluate;
        LargestWork = Math.Max(LargestWork, operations - before);
        return (evaluate, 1 + operations - before);
    }

    public Operand Compile(Expression expression)
    {
        int before = operations;
        Operand operand = Build(expression);
        operations = 1 + (operand.Constant == null ? operations : before);
        return operand;
    }

    public long IntegerConstant(Expression expression, string what) =>
        Compile(expression).Constant is { Type.IsReal: false } value
            ? value.Bits
            : throw expression.At.Error($"{what} must be an integer constant");

    public static Operand Convert(Operand operand, CType type)
    {
        Func<Value> evaluate = operand.Evaluate;
        return new Operand(() => evaluate().To(type), type).FoldedIfConstant(operand);
    }

    private Operand Build(Expression expression) => expression switch
    {
        Literal literal => Operand.Of(literal.Value),
        StringLiteral text => places.Compile(text),
        Name name => places.Compile(name),
        Dereference dereference => places.Compile(dereference),
        Subscript subscript => places.Compile(subscript, mayPassEnd: false),
        Member member => places.Compile(member),
        AddressOf address => places.Compile(address),
        Call call => calls.Compile(call),
        Prefix prefix => Build(prefix),
        Binary binary => Build(binary),
        Logical logical => Build(logical),
        Choice choice => Build(choice),
        Sequence sequence => Build(sequence),
        Assignment assignment => Build(assignment),
        Increment increment => Build(increment),
        Cast cast => Convert(Compile(cast.Operand), Types.Resolve(cast.Type) is { IsArray: false } type
            ? type
            : throw cast.At.Error("a value cannot be cast to an array")),
        SizeOfType size => Operand.Of(Value.UInt((uint)Types.Resolve(size.Type).Size)),
        SizeOfValue size => Build(size),
        _ => throw expression.At.Error("only an array takes a list of values"),
    };

    private Operand Build(SizeOfValue size)
    {
        Operand operand = Compile(size.Operand);
        return operand.Type is CType type
            ? Operand.Of(Value.UInt((uint)type.Size))
            : new Operand(() => Value.UInt((uint)operand.Evaluate().Type.Size), CType.UInt);
    }

    private Operand Build(Prefix prefix)
    {
        Operand operand = Compile(prefix.Operand);
        (char sign, Func<Value> evaluate) = (prefix.At.Text[0], operand.Evaluate);
        return new Operand(() => Operators.Apply(sign, evaluate()), sign == '!' ? CType.Int : operand.Type?.Promoted)
            .FoldedIfConstant(operand);
    }

    private Operand Build(Binary binary)
    {
        (Operand left, Operand right) = (Compile(binary.Left), Compile(binary.Right));
        (Operator operation, Func<Value> first, Func<Value> second) = (binary.Operator, left.Evaluate, right.Evaluate);
        Func<Value> evaluate = right.Constant is Value constant
            ? () => Operators.Apply(operation, first(), constant)
            : () => Operators.Apply(operation, first(), second());
        return new Operand(evaluate, Operators.ResultType(operation, left.Type, right.Type)).FoldedIfConstant(left, right);
    }

    private Operand Build(Logical logical)
    {
        (Operand left, Operand right) = (Compile(logical.Left), Compile(logical.Right));
        (Func<Value> first, Func<Value> second) = (left.Evaluate, right.Evaluate);
        Func<Value> evaluate = logical.IsAnd
            ? () => Value.Truth(first().IsTrue && second().IsTrue)
            : () => Value.Truth(first().IsTrue || second().IsTrue);
        return new Operand(evaluate, CType.Int).FoldedIfConstant(left, left.Constant?.IsTrue == logical.IsAnd ? right : left);
    }

    private Operand Build(Choice choice)
    {
        Operand condition = Compile(choice.Condition);
        (Operand then, Operand otherwise) = (Compile(choice.Then), Compile(choice.Else));
        CType? type = then.Type == null || otherwise.Type == null ? null : CType.Common(then.Type, otherwise.Type);
        (then, otherwise) = type == null ? (then, otherwise) : (Convert(then, type), Convert(otherwise, type));
        (Func<Value> test, Func<Value> first, Func<Value> second) = (condition.Evaluate, then.Evaluate, otherwise.Evaluate);
        return new Operand(() => test().IsTrue ? first() : second(), type)
            .FoldedIfConstant(condition, condition.Constant?.IsTrue == true ? then : otherwise);
    }

    private Operand Build(Sequence sequence)
    {
        (Func<Value> first, Operand second) = (Compile(sequence.First).Evaluate, Compile(sequence.Second));
        return new Operand(Evaluate, second.Type);

        Value Evaluate()
        {
            first();
            return second.Evaluate();
        }
    }

    private Operand Build(Assignment assignment)
    {
        (Operand target, Func<Value> source) = (Compile(assignment.Target), Compile(assignment.Source).Evaluate);
        if (target.Place is not Place place)
        {
            return NotAssignable(assignment);
        }

        Operator operation = assignment.Operator.GetValueOrDefault();
        return new Operand(assignment.Operator == null ? Assign : Update, target.Type);

        Value Assign()
        {
            Value value = source();
            return place.Write(place.Locate(), value);
        }

        Value Update()
        {
            Value value = source();
            Location at = place.Locate();
            return place.Write(at, Operators.Apply(operation, place.Read(at), value));
        }
    }

    private Operand Build(Increment increment)
    {
        Operand target = Compile(increment.Target);
        (Value step, bool isPostfix) = (Value.Int(increment.At.Is("++") ? 1 : -1), increment.IsPostfix);
        return target.Place is not Place place ? NotAssignable(increment) : new Operand(
            () =>
            {
                Location at = place.Locate();
                Value before = place.Read(at);
                Value after = place.Write(at, Operators.Apply(Operator.Add, before, step));
                return isPostfix ? before : after;
            },
            target.Type);
    }

    private Operand NotAssignable(Expression expression) => Operand.Failing(
        machine, expression.At, $"{expression.At.Quoted} needs a variable to change; for an address, write *(int *)ADDRESS");
}
