using Tiger.Ir.Core;
using Tiger.Ir.QuadFiles;

namespace Tiger.Passes.QuadFiles;

/// <summary>The work of <see cref="CoreToQuadFile"/> on one function: its statements and jumps.</summary>
internal sealed partial class FunctionWriter
{
    private const string References = "a string, or a reference to a record or an array";

    private readonly CoreToQuadFile file;
    private readonly Word name;
    private readonly UniqueNames variableNames;
    private readonly List<Storage> locals = [];
    private readonly List<Line> lines = [];
    private readonly Stack<Word> loopExits = [];
    private int loopDepth;
    private bool hasStarted;

    /// <param name="definition">Null for the main program.</param>
    public FunctionWriter(CoreToQuadFile file, Define? definition)
    {
        (this.file, Procedure) = (file, definition?.Procedure);
        name = definition is null ? new("main", Span.None) : new(file.NameOf(definition.Procedure), definition.Span);
        variableNames = new([], definition is null ? null : file.Main.variableNames);
        foreach (var parameter in definition?.Parameters ?? [])
        {
            var type = file.ArrayTypes.GetValueOrDefault(parameter, new(parameter.Kind));
            Parameters.Add(
                file.Variables[parameter] = new(new(variableNames.Take(parameter.Name), name.Span), type, this));
        }
    }

    public Procedure? Procedure { get; }

    public List<Storage> Parameters { get; } = [];

    // An array that is returned can be thrown away, though never used.
    private Kind Result => Procedure is { Result: Kind.Int or Kind.Real } ? Procedure.Result : Kind.None;

    public void WriteBody(Expr body)
    {
        if (Procedure is not null)
            Start();
        Leave(body, name.Span);
    }

    public FileFunction Finish() =>
        new(name, Result, [.. Parameters.Select(each => each.Item)], [.. locals.Select(each => each.Item)], [.. lines]);

    /// <summary>
    /// Places the function's own label, which in <c>main</c> follows the first values of the globals.
    /// </summary>
    private void Start()
    {
        if (!hasStarted)
            Place(name);
        hasStarted = true;
    }

    private void Do(Expr expr)
    {
        if (expr is not (Sequence or Declare or Define))
            Start();
        switch (expr)
        {
            case Sequence sequence:
                foreach (var item in sequence.Items)
                    Do(item);
                break;
            case Define function: file.Define(function); break;
            case Declare declaration: Make(declaration); break;
            case Assign { Variable.Kind: Kind.Reference }: file.Refuse(References, expr.Span); break;
            case Assign assignment: Compute(assignment.Value, Find(assignment.Variable, expr.Span)); break;
            case Set store when Calls(store.Value): CheckThenStore(store); break;
            case Set store: Store(store.Base, store.Index, store.Value, expr.Span); break;
            case UncheckedSet store: Store(store.Base, store.Index, store.Value, expr.Span); break;
            case If { Then: Break, Else: Sequence { Items: [] } } exit:
                JumpWhen(true, exit.Test, loopExits.Peek());
                break;
            case If choice: Choose(choice, Do); break;
            case While loop: Loop(exit => JumpWhen(false, loop.Test, exit), loop.Body, _ => { }); break;
            case For loop: Count(loop); break;
            case Break: Emit(Opcode.Goto, expr.Span, loopExits.Peek()); break;
            case Leave leaving: Leave(leaving.Value, expr.Span); break;
            case Require check: Require(check); break;
            case ApplyRoutine { Routine: Routine.PrintIntLine } print:
                Call(print with { Routine = Routine.PrintInt }, null);
                Emit(Opcode.Call, expr.Span, new("printc", expr.Span), Int('\n', expr.Span));
                break;
            case Apply or ApplyRoutine: Call(expr, null); break;
            case not Literal: Value(expr); break;
        }
    }

    private void Make(Declare declaration)
    {
        var (variable, value, span) = declaration;
        if (variable.Kind == Kind.Reference)
        {
            // No array variable is ever assigned, so it can be another name for the array that it starts with.
            file.Variables[variable] = Array(value, variable.Name);
            return;
        }
        var storage = file.Variables[variable] = NewVariable(new(variable.Kind), span, variable.Name);
        if (!IsAlreadyThere(value))
            Compute(value, storage);
    }

    /// <summary>A variable starts each call as zero.</summary>
    private bool IsAlreadyThere(Expr initial) =>
        loopDepth == 0 && initial is Literal { Value: Integer { Value: 0 } or Real { Bits: 0 } };

    private void Leave(Expr value, Span span)
    {
        if (Result == Kind.None)
            Do(value);
        Word[] result = Result == Kind.None ? [] : [Value(value).Word];
        Start();
        if (lines[^1].Opcode != Opcode.Return)
            Emit(Opcode.Return, span, result);
    }

    private void Choose(If choice, Action<Expr> writeBranch)
    {
        var hasElse = choice.Else is not Sequence { Items: [] };
        var otherwise = NewLabel(hasElse ? "else" : "endif");
        JumpWhen(false, choice.Test, otherwise);
        writeBranch(choice.Then);
        var end = hasElse ? NewLabel("endif") : otherwise;
        if (hasElse)
        {
            Emit(Opcode.Goto, choice.Span, end);
            Place(otherwise);
            writeBranch(choice.Else);
        }
        Place(end);
    }

    /// <param name="before">Like <paramref name="after"/>, it is given the label that follows the loop.</param>
    private void Loop(Action<Word> before, Expr body, Action<Word> after)
    {
        var (top, exit) = (NewLabel("loop"), NewLabel("endloop"));
        Place(top);
        loopDepth++;
        before(exit);
        loopExits.Push(exit);
        Do(body);
        after(exit);
        loopExits.Pop();
        loopDepth--;
        Emit(Opcode.Goto, body.Span, top);
        Place(exit);
    }

    private void Count(For loop)
    {
        var counter = file.Variables[loop.Counter] = NewVariable(new(Kind.Int), loop.Span, loop.Counter.Name);
        Compute(loop.Low, counter);
        var high = Kept(loop.High).Word;
        Loop(exit => Emit(Opcode.Brgt, loop.Span, exit, counter.Word, high), loop.Body, exit =>
        {
            if (high.Value is not Integer { Value: < int.MaxValue })
                Emit(Opcode.Breq, loop.Span, exit, counter.Word, high);
            Emit(Opcode.Add, loop.Span, counter.Word, counter.Word, Int(1, loop.Span));
        });
    }

    /// <summary>Jumps when the test has the given truth, and otherwise goes on.</summary>
    private void JumpWhen(bool truth, Expr test, Word target)
    {
        Start();
        switch (test)
        {
            case And both when !truth: JumpWhenEither(false, both.Left, both.Right, target); break;
            case Or either when truth: JumpWhenEither(true, either.Left, either.Right, target); break;

            // With a NaN an ordering and its opposite are both false, so the branch cannot be turned round.
            case And or Or:
            case Comparison { Left.Kind: Kind.Real, Relation: not (Relation.Equal or Relation.NotEqual) } when !truth:
                var skip = NewLabel("skip");
                JumpWhen(!truth, test, skip);
                Emit(Opcode.Goto, test.Span, target);
                Place(skip);
                break;
            case Comparison { Left.Kind: not Kind.Reference, Relation: < Relation.Below } comparison:
                var relation = truth ? comparison.Relation : comparison.Relation.Negated();
                Emit(Opcodes.BranchOn(relation), test.Span, [target, .. Operands([comparison.Left, comparison.Right])]);
                break;
            default:
                Emit(truth ? Opcode.Brneq : Opcode.Breq, test.Span, target, Value(test).Word, Int(0, test.Span));
                break;
        }
    }

    private void JumpWhenEither(bool truth, Expr first, Expr second, Word target)
    {
        JumpWhen(truth, first, target);
        JumpWhen(truth, second, target);
    }

    /// <summary>
    /// A reader checks an offset against the whole array by itself. Another check must be written out.
    /// </summary>
    private void Require(Require check)
    {
        var limit = (check.Limit as Literal)?.Value as Integer;
        if (check.Fault == Fault.NegativeExponent)
            StopUnlessWithin(Value(check.Value).Word, null, check.Span);
        else if (check.Fault == Fault.Index && limit?.Value != lengthIndexed)
            StopUnlessWithin(Value(check.Value).Word, limit?.Value, check.Span);
    }

    private void StopUnlessWithin(Word value, int? limit, Span span)
    {
        if (value.Value is Integer known && known.Value >= 0 && known.Value < (limit ?? long.MaxValue))
            return;
        var (good, bad) = (NewLabel("checked"), NewLabel("fault"));
        if (limit is not null)
            Emit(Opcode.Brgeq, span, bad, value, Int(limit.Value, span));
        Emit(Opcode.Brgeq, span, good, value, Int(0, span));
        Place(bad);
        Emit(Opcode.Call, span, new("exit", span), Int(Faults.ExitStatus, span));
        Place(good);
    }

    private Word NewLabel(string purpose) => new(file.NewLabel($"{name.Text}_{purpose}"), Span.None);

    private void Place(Word label) => Emit(Opcode.Label, label.Span, label);

    private void Emit(Opcode opcode, Span span, params ReadOnlySpan<Word> operands) =>
        lines.Add(new(opcode, [.. operands], span));
}
