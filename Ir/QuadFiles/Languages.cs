namespace Tiger.Ir.QuadFiles;

/// <summary>A quad file of the course. It prints in its own format, and reads back.</summary>
internal abstract class QuadFileFamily(QuadFile file) : Il
{
    public QuadFile File => file;

    public override int Size => file.Functions.Sum(function => function.Lines.Length);

    public override void Print(Listing listing) => FilePrinter.Print(file, listing);

    public override IEnumerable<Violation> Check() =>
        from function in file.Functions
        from line in function.Lines
        where !line.Opcode.Takes(line.Operands.Length)
        select new Violation(function.Name.Text, $"{line.Opcode} has {line.Operands.Length} operands");
}

[Invariant("The functions of a quad file, with the operands of all formats in one order.")]
internal sealed class ParsedQuadFile(QuadFile file) : QuadFileFamily(file);

[Invariant("Every variable, label and function that a line names is declared.")]
internal sealed class CheckedQuadFile(QuadFile file) : QuadFileFamily(file), IRunnable
{
    public override IEnumerable<Violation> Check() => base.Check().Concat(
        from names in FileNames.Of(File)
        from line in names.Function.Lines
        from operand in line.Operands.Index()
        where !names.Knows(operand.Item, line.Opcode.RoleAt(operand.Index))
        select new Violation(names.Function.Name.Text, $"{operand.Item.Text} is not declared"));

    public void Run(Host host) => new FileInterpreter(File, host).Run();
}
