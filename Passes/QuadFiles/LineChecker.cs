using Tiger.Ir.QuadFiles;

namespace Tiger.Passes.QuadFiles;

/// <summary>
/// The rules for the instructions of one function, for <see cref="CheckQuadFile"/>. A line gets one message.
/// </summary>
internal sealed class LineChecker(FileNames names, QuadFile file, DiagnosticBag diagnostics)
{
    private static readonly ItemType Int = new(Kind.Int);
    private static readonly ItemType AnyNumber = new(Kind.Real);

    private readonly HashSet<string> reported = [];

    public void Check(Line line)
    {
        var unknown = line.Operands.Select((word, position) => (Word: word, OperandRole: line.Opcode.RoleAt(position)))
            .Where(each => !names.Knows(each.Word, each.OperandRole)).ToList();
        if (unknown is not [var (word, role), ..])
        {
            if ((Fault(line) ?? Warning(line)) is { } fault)
                diagnostics.Add(fault);
        }
        else if (!diagnostics.HasEnough && reported.Add(word.Text))
        {
            diagnostics.Add(FileErrors.Undeclared(word, role, line, names, file));
        }
    }

    private Diagnostic? Fault(Line line) => (line.Opcode, line.Operands) switch
    {
        (Opcode.Assign, [var a, var b]) when file.Format == QuadFormat.Static && TypeOf(a).IsArray => Fit(b, TypeOf(a)),
        (Opcode.Assign, [var x, var y]) => Fit(y, AnyNumber) ?? Target(x, TypeOf(y).Kind),
        (Opcode.Fill or Opcode.ArrayStore, [var a, var i, var y]) =>
            Array(a) ?? Fit(i, Int) ?? Fit(y, new(TypeOf(a).Kind)),
        (Opcode.ArrayLoad, [var x, var a, var i]) => Array(a) ?? Fit(i, Int) ?? Target(x, TypeOf(a).Kind),
        (Opcode.And or Opcode.Or, [var x, var y, var z]) => Fit(y, Int) ?? Fit(z, Int) ?? Target(x, Kind.Int),
        (Opcode.Call, [var f, .. var arguments]) => InCall(f, arguments),
        (Opcode.Callr, [var x, var f, .. var arguments]) => InCall(f, arguments) ?? InResult(x, f),
        (Opcode.Return, [var y]) =>
            names.Function.Result == Kind.None
                ? FileErrors.ValueFromVoid(y, names.Function)
                : Fit(y, new(names.Function.Result)),
        (var opcode, [var x, var y, var z]) =>
            Fit(y, AnyNumber) ?? Fit(z, AnyNumber) ?? (opcode.IsBranch() ? null : Target(x, names.KindOfWork(line))),
        _ => null,
    };

    private Diagnostic? InCall(Word callee, ImmutableArray<Word> arguments)
    {
        var parameters = names.Signature(callee)!.Value.Parameters;
        return callee.Text == "main" && file.Format != QuadFormat.Static ? FileErrors.CallOfMain(callee)
            : arguments.Length != parameters.Length
                ? FileErrors.ArgumentCount(callee, parameters.Length, arguments.Length, names.Defined(callee))
            : arguments.Zip(parameters, Fit).FirstOrDefault(fault => fault is not null);
    }

    private Diagnostic? InResult(Word target, Word callee) => names.Signature(callee)!.Value.Result switch
    {
        Kind.None => FileErrors.NoResult(callee, names.Defined(callee)),
        var result => Target(target, result),
    };

    private Diagnostic? Fit(Word value, ItemType wanted) =>
        TypeOf(value) == wanted || (TypeOf(value), wanted) == (Int, AnyNumber)
            ? null
            : FileErrors.Misfit(value, wanted == AnyNumber ? "a number" : FileErrors.Value(wanted), names);

    private Diagnostic? Array(Word word) => TypeOf(word).IsArray ? null : FileErrors.Misfit(word, "an array", names);

    private Diagnostic? Target(Word target, Kind value) =>
        target.Value is not null ? FileErrors.ConstantTarget(target, file.Format)
        : TypeOf(target).IsArray ? FileErrors.Misfit(target, "a scalar variable", names)
        : (TypeOf(target).Kind, value) == (Kind.Int, Kind.Real) ? FileErrors.Narrowing(names.Variable(target)!, target)
        : null;

    private Diagnostic? Warning(Line line) => (line.Opcode, line.Operands) switch
    {
        (Opcode.Div, [_, _, { Value: Integer { Value: 0 } } zero]) when names.KindOfWork(line) == Kind.Int =>
            Warnings.ZeroDivisor(zero.Span),
        (Opcode.ArrayStore, [var array, var index, _]) => OutOfRange(array, index),
        (Opcode.ArrayLoad, [_, var array, var index]) => OutOfRange(array, index),
        _ => null,
    };

    private Diagnostic? OutOfRange(Word array, Word index) =>
        index.Value is Integer known && (uint)known.Value >= TypeOf(array).Length
            ? Warnings.IndexOutside(known.Value, TypeOf(array).Length, index.Span)
            : null;

    private ItemType TypeOf(Word word) => names.TypeOf(word)!.Value;
}
