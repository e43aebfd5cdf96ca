using Ddr2.Scripting.Running;
using Ddr2.Scripting.Syntax;
using Ddr2.Scripting.Values;

namespace Ddr2.Scripting.Compiling;

/// <summary>Turns the statements of one function into closures.</summary>
internal sealed class StatementCompiler
{
    private readonly Machine machine;
    private readonly Scope scope;
    private readonly ExpressionCompiler expressions;
    private int loops;
    private int switches;
    private int nesting;
    private int deepestNesting;

    public StatementCompiler(World world, Function function)
    {
        machine = world.Machine;
        scope = new Scope(function);
        expressions = new ExpressionCompiler(world, scope);
        Declarations = new DeclarationCompiler(world, scope, expressions);
    }

    public DeclarationCompiler Declarations { get; }

    public TypeResolver Types => expressions.Types;

    public static Func<Flow> InOrder(Func<Flow>[] statements) =>
        statements is [Func<Flow> only] ? only : () => Run(statements, 0);

    public static Func<Flow> InOrder(Action[] initializers) => () =>
    {
        foreach (Action initialize in initializers)
        {
            initialize();
        }

        return Flow.Next;
    };

    /// <summary>Gives the function the body that was compiled here.</summary>
    public void Finish(Func<Flow> body)
    {
        scope.Function.Body = body;
        scope.Function.Levels = scope.Function.Parameters.Length + deepestNesting + expressions.LargestWork;
    }

    public Func<Flow> Compile(Statement statement)
    {
        deepestNesting = Math.Max(deepestNesting, ++nesting);
        Func<Flow> compiled = statement switch
        {
            Block block => scope.InBlock(() => InOrder(block.Statements.Select(Compile).ToArray())),
            Declaration declaration => InOrder(Declarations.CompileLocals(declaration)),
            ExpressionStatement simple => Simple(simple, simple.Expression, Flow.Next),
            Empty => Simple(statement, null, Flow.Next),
            Break when loops + switches > 0 => Simple(statement, null, Flow.Break),
            Continue when loops > 0 => Simple(statement, null, Flow.Continue),
            Return exit => Compile(exit),
            If choice => Compile(choice),
            Loop loop => scope.InBlock(() => Compile(loop)),
            Switch choice => scope.InBlock(() => Compile(choice)),
            CaseLabel => throw statement.At.Error($"{statement.At.Quoted} must stand directly in the braces of a switch"),
            _ => throw statement.At.Error($"{statement.At.Quoted} is outside every loop"),
        };
        nesting--;
        return compiled;
    }

    private static Flow Run(Func<Flow>[] statements, int start)
    {
        for (int i = start; i < statements.Length; i++)
        {
            if (statements[i]() is not Flow.Next and Flow flow)
            {
                return flow;
            }
        }

        return Flow.Next;
    }

    private Func<Flow> Simple(Statement statement, Expression? expression, Flow flow)
    {
        (Func<Value>? evaluate, int work) = expression == null ? (null, 1) : expressions.Measure(expression);
        SourceLine line = statement.At.Line;
        return () =>
        {
            machine.Step(line, work);
            evaluate?.Invoke();
            return flow;
        };
    }

    private Func<Flow> Compile(Return exit)
    {
        (Func<Value> evaluate, int work) = expressions.Measure(exit.Value ?? new Literal(exit.At, Value.Nothing));
        SourceLine line = exit.At.Line;
        return () =>
        {
            machine.Step(line, work);
            machine.Result = evaluate();
            return Flow.Return;
        };
    }

    /// <summary>A condition is a statement of its own, and what it reads is what a loop around it may be polling.</summary>
    private Func<bool> Test(SourceLine line, Expression condition, int extraWork = 0)
    {
        (Func<Value> evaluate, int work) = expressions.Measure(condition);
        Activity activity = machine.Activity;
        work += extraWork;
        return () =>
        {
            machine.Step(line, work);
            long reads = activity.Reads;
            bool holds = evaluate().IsTrue;
            if (activity.Reads != reads)
            {
                activity.NoteTest();
            }

            return holds;
        };
    }

    private Func<Flow> Compile(If choice)
    {
        (Func<bool>, Func<Flow>)[] branches =
            [.. choice.Branches.Select(branch => (Test(branch.At.Line, branch.Condition), Compile(branch.Body)))];
        Func<Flow>? otherwise = choice.Else == null ? null : Compile(choice.Else);
        return () =>
        {
            foreach ((Func<bool> holds, Func<Flow> body) in branches)
            {
                if (holds())
                {
                    return body();
                }
            }

            return otherwise?.Invoke() ?? Flow.Next;
        };
    }

    private Func<Flow> Compile(Loop loop)
    {
        Func<Flow>? start = loop.Start == null ? null : Compile(loop.Start);
        (Func<Value>? step, int stepWork) = loop.Step == null ? (null, 0) : expressions.Measure(loop.Step);
        Func<bool> holds = Test(loop.TestAt.Line, loop.Condition ?? new Literal(loop.At, Value.Int(1)), stepWork);
        loops++;
        Func<Flow> body = Compile(loop.Body);
        loops--;

        (LoopWatch watch, SourceLine line, bool testsFirst) = (machine.Loops, loop.At.Line, loop.TestsFirst);
        return () =>
        {
            start?.Invoke();
            RunningLoop running = watch.Enter(line, scope.Function.Name);
            Flow flow = Flow.Next;
            for (bool goesOn = !testsFirst || holds(); goesOn; goesOn = holds())
            {
                watch.Turn(running);
                if ((flow = body()) is Flow.Break or Flow.Return)
                {
                    break;
                }

                machine.Line = line;
                step?.Invoke();
            }

            watch.Leave(running);
            return flow == Flow.Return ? flow : Flow.Next;
        };
    }

    private Func<Flow> Compile(Switch choice)
    {
        (Func<Value> select, int work) = expressions.Measure(choice.Selector);
        var table = new CaseTable();
        var compiled = new List<Func<Flow>>();
        switches++;
        foreach (Statement statement in choice.Body)
        {
            if (statement is CaseLabel label)
            {
                long? value = label.Value == null ? null : expressions.IntegerConstant(label.Value, "a case");
                table.Add(label.At, value, compiled.Count);
            }
            else
            {
                compiled.Add(Compile(statement));
            }
        }

        switches--;
        Func<Flow>[] statements = [.. compiled];
        return () =>
        {
            machine.Step(choice.At.Line, work);
            Flow flow = Run(statements, table.Find(select()) ?? statements.Length);
            return flow == Flow.Break ? Flow.Next : flow;
        };
    }
}
