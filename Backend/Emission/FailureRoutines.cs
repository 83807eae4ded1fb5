namespace Tiger.Backend;

/// <summary>The code that prints a run-time error, in the same words as <see cref="Host"/>, and exits.</summary>
/// <remarks>It never returns to the program, so it may use any register.</remarks>
internal sealed class FailureRoutines(string fileName, DataBuilder data)
{
    /// <summary>Where a stub leaves the line, or 0 for none, and the two numbers of the message.</summary>
    public const int Line = Reg.At, Value = Reg.K0, Limit = Reg.K1;

    /// <summary>A bound on the size of all the routines together.</summary>
    public const int MostInstructions = 200;

    private const int StandardError = 2, LongestNumber = 12;

    // fail.text writes Length bytes from Bytes, and fail.number writes Number.
    private const int Bytes = Reg.A1, Length = Reg.A2, Number = Reg.A3;

    private readonly SortedSet<Fault> faults = [];
    private readonly List<Instr> code = [];

    public Symbol For(Fault fault)
    {
        faults.Add(fault);
        return Named($"{fault}");
    }

    /// <summary>The routines for the faults that were asked for; nothing if there were none.</summary>
    public ImmutableArray<LinearFunction> Build()
    {
        if (faults.Count == 0)
            return [];
        foreach (var fault in faults)
            Report(fault);
        Exit();
        WritePlace();
        WriteNumber();
        WriteText();
        return [new("run-time errors", [.. code])];
    }

    private static Symbol Named(string name) => new($"fail.{name}");

    private void Report(Fault fault)
    {
        Label($"{fault}");
        Go(Op.Jal, "place");
        foreach (var (index, piece) in (fault.Template() + "\n").Split('{', '}').Index())
        {
            if (index % 2 == 0)
            {
                Text(piece);
            }
            else if (piece == "s")
            {
                Add(Op.Xori, Length, Limit, immediate: 1);
                Add(Op.Sltu, Length, Reg.Zero, Length);
                Address(Bytes, data.Message("s"));
                Go(Op.Jal, "text");
            }
            else
            {
                Add(Op.Move, Number, piece == "0" ? Value : Limit);
                Go(Op.Jal, "number");
            }
        }
        Go(Op.J, "exit");
    }

    private void Exit()
    {
        Label("exit");
        Add(Op.Li, Reg.A0, immediate: Faults.ExitStatus);
        Add(Op.Li, Reg.V0, immediate: (int)Service.ExitWithStatus);
        Add(Op.Exit, Reg.Zero);
    }

    private void WritePlace()
    {
        Label("place");
        Add(Op.Move, Reg.S0, Reg.Ra);
        Add(Op.Move, Number, Line);
        Text(fileName);
        Go(Op.Beq, "what", Number);
        Text(":");
        Go(Op.Jal, "number");
        Label("what");
        Text(": runtime error: ");
        Add(Op.Jr, Reg.Zero, Reg.S0);
    }

    /// <summary>Makes the digits from the last. It negates each, not the number, which may be the least int.</summary>
    private void WriteNumber()
    {
        const int rest = Reg.T0, ten = Reg.T0 + 1, digit = Reg.T0 + 2;
        Label("number");
        Address(Length, data.Scratch("digits", LongestNumber), LongestNumber);
        Add(Op.Move, Bytes, Length);
        Add(Op.Move, rest, Number);
        Add(Op.Li, ten, immediate: 10);
        Label("digit");
        Add(Op.Div, Reg.Zero, rest, ten);
        Add(Op.Mflo, rest);
        Add(Op.Mfhi, digit);
        Go(Op.Bgez, "positive", digit);
        Add(Op.Subu, digit, Reg.Zero, digit);
        Label("positive");
        Add(Op.Addiu, digit, digit, immediate: '0');
        Prepend(digit);
        Go(Op.Bne, "digit", rest);
        Go(Op.Bgez, "signed", Number);
        Add(Op.Li, digit, immediate: '-');
        Prepend(digit);
        Label("signed");
        Add(Op.Subu, Length, Length, Bytes);
    }

    private void WriteText()
    {
        Label("text");
        Add(Op.Li, Reg.A0, immediate: StandardError);
        Add(Op.Li, Reg.V0, immediate: (int)Service.Write);
        Add(Op.Syscall, Reg.Zero);
        Add(Op.Jr, Reg.Zero, Reg.Ra);
    }

    private void Prepend(int character)
    {
        Add(Op.Addiu, Bytes, Bytes, immediate: -1);
        Add(Op.Sb, Reg.Zero, Bytes, character);
    }

    private void Text(string text)
    {
        if (text == "")
            return;
        var message = data.Message(text);
        Address(Bytes, message);
        Add(Op.Li, Length, immediate: message.Bytes.Length);
        Go(Op.Jal, "text");
    }

    private void Address(int target, Datum datum, int offset = 0) =>
        code.Add(new(Op.Addiu, target, Reg.Gp, Reg.Zero, datum.Offset + offset, Span.None) { Detail = datum });

    private void Add(Op op, int d, int s = Reg.Zero, int t = Reg.Zero, int immediate = 0) =>
        code.Add(new(op, d, s, t, immediate, Span.None));

    private void Go(Op op, string to, int s = Reg.Zero) =>
        code.Add(new(op, Reg.Zero, s, Reg.Zero, 0, Span.None) { Detail = Named(to) });

    private void Label(string name) => code.Add(Instr.Label(Named(name)));
}

internal static class FaultMessages
{
    public static bool ShowsValue(this Fault fault) => fault.Template().Contains("{0}", StringComparison.Ordinal);

    public static bool ShowsLimit(this Fault fault) => fault.Template().Contains("{1}", StringComparison.Ordinal);
}
