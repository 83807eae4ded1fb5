namespace Tiger.Backend;

/// <summary>A function as a list of instructions and labels. Each jump names its <see cref="CodeLabel"/>.</summary>
internal sealed record LinearFunction(string Name, ImmutableArray<Instr> Code)
{
    /// <summary>The lines of the comment that stands above it.</summary>
    public ImmutableArray<string> Heading { get; init; } = [];

    /// <summary>Whether other files may use its label.</summary>
    public bool IsExported { get; init; }

    /// <summary>Replaces each instruction by those that <paramref name="expand"/> adds to the list.</summary>
    public LinearFunction Expanded(Action<Instr, List<Instr>> expand)
    {
        List<Instr> code = new(Code.Length);
        foreach (var instr in Code)
            expand(instr, code);
        return this with { Code = [.. code] };
    }
}

/// <summary>The functions in the order of the text, so the program starts with the first, and the data.</summary>
internal sealed record LinearProgram(ImmutableArray<LinearFunction> Functions, StaticData Data)
{
    public LinearProgram Map(Func<LinearFunction, LinearFunction> map) =>
        this with { Functions = [.. Functions.Select(map)] };
}

/// <summary>A program of lists of MIPS instructions.</summary>
internal abstract class MipsLines(LinearProgram program, Forms forms) : Il, IRunnable
{
    public LinearProgram Program => program;

    public override int Size => program.Functions.Sum(function => function.Code.Count(instr => instr.Op != Op.Label));

    public override void Print(Listing listing)
    {
        var text = new InstrText();
        foreach (var function in program.Functions)
        {
            listing.Function = function.Name;
            foreach (var instr in function.Code)
                listing.Add(text.Of(instr), instr.Span);
            listing.Add("");
        }
    }

    public override IEnumerable<Violation> Check() => MipsChecker.Check(program, forms);

    public void Run(Host host) => new Simulator(Linker.Link(program), host).Run();
}

[Invariant("Each function is a list of instructions and labels, and control falls from one block into the next.")]
internal sealed class LinearMips(LinearProgram program)
    : MipsLines(program, Forms.Checks | Forms.WideImmediates | Forms.FarBranches);

[Invariant("Every check is a branch to code that reports the error.")]
internal sealed class GuardedMips(LinearProgram program) : MipsLines(program, Forms.WideImmediates | Forms.FarBranches);

[Invariant("Every immediate and offset fits its instruction, so each line is one machine instruction.")]
internal sealed class NarrowMips(LinearProgram program) : MipsLines(program, Forms.FarBranches);

[Invariant("Every branch reaches its label.")]
internal sealed class RelaxedMips(LinearProgram program) : MipsLines(program, Forms.None);
