namespace Tiger.Backend;

/// <summary>The code that prints a run-time error, in the same words as <see cref="Host"/>, and exits.</summary>
/// <remarks>
/// It never returns to the program, so it may use any register. It gathers the message in a buffer and prints that at
/// once: on standard error, but on QtSpim in the console window, which standard error does not reach.
/// Under a standard convention its calls keep the rules too: the numbers wait in callee-saved registers, and the end of
/// the text comes back as a result.
/// </remarks>
internal sealed class FailureRoutines(SourceMap sources, DataBuilder data, Convention convention)
{
    /// <summary>Where a stub leaves the line, or 0 for none, and the two numbers of the message.</summary>
    /// <remarks>A stub sets them in this order, so only the last can be a register that the program uses.</remarks>
    public const int Line = Reg.K0, Value = Reg.K1, Limit = Reg.V1;

    /// <summary>Where a stub leaves the offset from $gp of its file's name, if there are several files.</summary>
    private const int FileName = Reg.S0 + 1;

    /// <summary>A bound on the size of all the routines together.</summary>
    public const int MostInstructions = 200;

    private const int StandardError = 2, LongestNumber = 11;

    /// <summary>A bound on the bytes of a message, apart from the name of the file.</summary>
    public const int LongestMessage = 128;

    /// <summary>The frame of fail.place under a standard convention: an argument area, and two words.</summary>
    private const int FrameBytes = 24, SavedRegister = 16, SavedReturnAddress = 20;

    // fail.text appends the text at Bytes, up to its zero, and fail.number appends Number. Both advance End.
    private const int Bytes = Reg.A1, End = Reg.A2, Number = Reg.A3;

    private readonly SortedSet<Fault> faults = [];
    private readonly List<Instr> code = [];

    private int KeptLine => convention.HasFrames ? Reg.S0 + 2 : Number;

    private int KeptValue => convention.HasFrames ? Reg.S0 + 3 : Value;

    private int KeptLimit => convention.HasFrames ? Reg.S0 + 4 : Limit;

    private bool HasOneFile => sources.Files.Count == 1;

    private Datum Buffer => data.Scratch(
        "report", sources.Files.Max(file => data.Message(file.Name).Bytes.Length) + LongestMessage);

    /// <summary>The instruction by which a stub says which file it is in; null if there is only one.</summary>
    /// <remarks>It is a constant, since a far address would be built in the register that holds the line.</remarks>
    public Instr? PassName(SourceFile file) =>
        HasOneFile ? null : Instr.Li(FileName, data.Message(file.Name).Offset, Span.None);

    public CodeLabel For(Fault fault)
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
        PrintAndExit();
        AppendPlace();
        AppendNumber();
        AppendText();
        return [new("run-time errors", [.. code])];
    }

    private static CodeLabel Named(string name) => new($"fail.{name}");

    private void Report(Fault fault)
    {
        Label($"{fault}");
        if (fault.ShowsValue())
            Copy(KeptValue, Value);
        if (fault.ShowsLimit())
            Copy(KeptLimit, Limit);
        Call("place");
        foreach (var (index, piece) in (fault.Template() + "\n").Split('{', '}').Index())
        {
            if (index % 2 == 0)
            {
                Text(piece);
            }
            else if (piece == "s")
            {
                Plural();
            }
            else
            {
                Add(Op.Move, Number, piece == "0" ? KeptValue : KeptLimit);
                Call("number");
            }
        }
        Go(Op.J, "print");
    }

    /// <summary>Appends an s. If the limit is 1 it starts a byte later, at the zero.</summary>
    private void Plural()
    {
        const int isOne = Reg.T0;
        Add(Op.Xori, isOne, KeptLimit, immediate: 1);
        Add(Op.Sltiu, isOne, isOne, immediate: 1);
        Static(Op.Addiu, Bytes, data.Message("s"));
        Add(Op.Addu, Bytes, Bytes, isOne);
        Call("text");
    }

    private void PrintAndExit()
    {
        const int platform = Reg.T0;
        Label("print");
        Static(Op.Addiu, Reg.A0, Buffer);
        Add(Op.Li, Reg.V0, immediate: (int)Service.PrintString);
        Static(Op.Lw, platform, data.Platform());
        Go(Op.Bgtz, "exit", platform);
        Add(Op.Move, Reg.A1, Reg.A0);
        Add(Op.Subu, Reg.A2, End, Reg.A0);
        Add(Op.Li, Reg.A0, immediate: StandardError);
        Add(Op.Li, Reg.V0, immediate: (int)Service.Write);
        Label("exit");
        Add(Op.Syscall, Reg.Zero);
        Add(Op.Li, Reg.A0, immediate: Faults.ExitStatus);
        Add(Op.Li, Reg.V0, immediate: (int)Service.ExitWithStatus);
        Add(Op.Exit, Reg.Zero);
    }

    private void AppendPlace()
    {
        Label("place");
        if (convention.HasFrames)
            EnterFrame();
        else
            Add(Op.Move, Reg.S0, Reg.Ra);
        Add(Op.Move, KeptLine, Line);
        Static(Op.Addiu, End, Buffer);
        if (HasOneFile)
            Static(Op.Addiu, Bytes, data.Message(sources.Main.Name));
        else
            Add(Op.Addu, Bytes, Reg.Gp, FileName);
        Call("text");
        Go(Op.Beq, "what", KeptLine);
        Text(":");
        Copy(Number, KeptLine);
        Call("number");
        Label("what");
        Text(": runtime error: ");
        if (convention.HasFrames)
            LeaveFrame();
        Return(convention.HasFrames ? Reg.Ra : Reg.S0);
    }

    private void EnterFrame()
    {
        Add(Op.Addiu, Reg.Sp, Reg.Sp, immediate: -FrameBytes);
        Add(Op.Sw, Reg.Zero, Reg.Sp, Reg.Ra, SavedReturnAddress);
        Add(Op.Sw, Reg.Zero, Reg.Sp, KeptLine, SavedRegister);
    }

    private void LeaveFrame()
    {
        Add(Op.Lw, KeptLine, Reg.Sp, immediate: SavedRegister);
        Add(Op.Lw, Reg.Ra, Reg.Sp, immediate: SavedReturnAddress);
        Add(Op.Addiu, Reg.Sp, Reg.Sp, immediate: FrameBytes);
    }

    private void Call(string routine)
    {
        Go(Op.Jal, routine);
        if (convention.HasFrames)
            Copy(End, Reg.V0);
    }

    private void Return(int through)
    {
        if (convention.HasFrames)
            Copy(Reg.V0, End);
        Add(Op.Jr, Reg.Zero, through);
    }

    private void Copy(int target, int source)
    {
        if (target != source)
            Add(Op.Move, target, source);
    }

    /// <summary>Makes the digits from the last. It negates each, not the number, which may be the least int.</summary>
    private void AppendNumber()
    {
        const int rest = Reg.T0, ten = Reg.T0 + 1, digit = Reg.T0 + 2;
        Label("number");
        Static(Op.Addiu, Bytes, data.Scratch("digits", LongestNumber + 1), LongestNumber);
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
        Go(Op.Bgez, "text", Number);
        Add(Op.Li, digit, immediate: '-');
        Prepend(digit);
    }

    /// <summary>Copies the zero too, and leaves End at it.</summary>
    private void AppendText()
    {
        const int character = Reg.T0;
        Label("text");
        Add(Op.Lbu, character, Bytes);
        Add(Op.Sb, Reg.Zero, End, character);
        Add(Op.Addiu, Bytes, Bytes, immediate: 1);
        Add(Op.Addiu, End, End, immediate: 1);
        Go(Op.Bne, "text", character);
        Add(Op.Addiu, End, End, immediate: -1);
        Return(Reg.Ra);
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
        Static(Op.Addiu, Bytes, data.Message(text));
        Call("text");
    }

    private void Static(Op op, int target, Datum datum, int offset = 0) =>
        code.Add(new(op, target, Reg.Gp, Reg.Zero, datum.Offset + offset, Span.None) { Detail = datum });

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
