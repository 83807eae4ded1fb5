namespace Tiger.Backend;

/// <summary>The compiled <c>collector.tig</c>, ready to be added to any program.</summary>
internal sealed class CollectorCode
{
    /// <summary>What the names of its functions, labels and variables start with.</summary>
    public const string Prefix = "gc.";

    /// <summary>A bound on its size, with the code that starts and enters it.</summary>
    public const int MostInstructions = 1500;

    private readonly MachineProgram program;
    private readonly Clobbers clobbers;

    /// <summary>Its main function only names the ones that a program calls, and is not among these.</summary>
    private readonly ImmutableArray<LinearFunction> functions;

    public CollectorCode(PlacedMips compiled)
    {
        program = compiled.Program;
        clobbers = Clobbers.Of(program);
        functions = new Linearise().Run(compiled).Program.Functions[1..];
    }

    /// <summary>That of the programs to which it can be added.</summary>
    public Convention Convention => program.Functions[0].Convention;

    public static bool Owns(string name) => name.StartsWith(Prefix, StringComparison.Ordinal);

    public static CodeLabel EntryOf(string function) => new(Prefix + function);

    /// <summary>The registers that a call of one of its functions overwrites.</summary>
    public ulong ClobberedBy(string function) =>
        clobbers.OfCall(caller: 0, program.Functions.Index().First(each => each.Item.Name == function).Index);

    /// <summary>Its functions, with labels of their own, and their variables among a program's data.</summary>
    public ImmutableArray<LinearFunction> Relocated(DataBuilder data)
    {
        var entries = functions.ToDictionary(each => (CodeLabel)each.Code[0].Detail!, each => EntryOf(each.Name));
        return [.. functions.Select(each => new LinearFunction(Prefix + each.Name, [.. each.Code.Select(Relocate)]))];

        Instr Relocate(Instr instr)
        {
            if (instr.Detail is CodeLabel label)
                return instr with { Detail = entries.GetValueOrDefault(label) ?? new(Prefix + label.Name) };
            if (instr.Detail is not Datum variable)
                return instr;

            // Its label is var.NAME.NUMBER.
            var moved = data.Scratch(Prefix + variable.Label.Split('.')[1]);
            return instr with { Imm = moved.Offset, Detail = moved };
        }
    }
}
