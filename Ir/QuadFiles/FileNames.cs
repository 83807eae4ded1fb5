namespace Tiger.Ir.QuadFiles;

/// <summary>What the names in one function of a quad file stand for. Of two declarations, the first counts.</summary>
internal sealed class FileNames
{
    private readonly Dictionary<string, FileFunction> functions;
    private readonly Dictionary<string, Item> globals;
    private readonly QuadFormat format;
    private readonly Dictionary<string, Item> own;
    private readonly Dictionary<string, int> labels = [];

    private FileNames(
        FileFunction function,
        Dictionary<string, FileFunction> functions,
        Dictionary<string, Item> globals,
        QuadFormat format)
    {
        this.format = format;
        (Function, this.functions, this.globals) = (function, functions, globals);
        own = ByName(function.Parameters.Concat(function.Variables));
        foreach (var (position, line) in function.Lines.Index().Where(each => each.Item.Opcode == Opcode.Label))
            labels.TryAdd(line.Operands[0].Text, position);
    }

    /// <summary>Each routine with its names in 2019 and in 2020. Either name works in either format.</summary>
    public static ImmutableArray<(Routine Routine, string Of2019, string Of2020)> Library { get; } =
    [
        (Routine.PrintInt, "printi", "puti"),
        (Routine.PrintReal, "printf", "putf"),
        (Routine.PrintByte, "printc", "putc"),
        (Routine.ReadInt, "readi", "geti"),
        (Routine.ReadReal, "readf", "getf"),
        (Routine.ReadByte, "getc", "getc"),
        (Routine.Flush, "flush", "flush"),
        (Routine.Not, "not", "not"),
        (Routine.Exit, "exit", "exit"),
    ];

    public static IEnumerable<string> LibraryNames => Library.SelectMany(each => new[] { each.Of2019, each.Of2020 });

    /// <summary>The static format has only these of them.</summary>
    public static ImmutableArray<string> StaticLibrary { get; } = ["printi", "printf", "not", "exit"];

    public FileFunction Function { get; }

    /// <summary>The names of each function, in the order of the file.</summary>
    public static ImmutableArray<FileNames> Of(QuadFile file)
    {
        var functions = file.Functions.DistinctBy(each => each.Name.Text).ToDictionary(each => each.Name.Text);
        var main = file.Format == QuadFormat.Of2019 ? functions.GetValueOrDefault("main") : null;
        var globals = ByName(main?.Variables ?? file.Statics);
        return [.. file.Functions.Select(function => new FileNames(function, functions, globals, file.Format))];
    }

    public static string NameOf(Routine routine, QuadFormat format) =>
        Library.First(each => each.Routine == routine) is var names && format != QuadFormat.Of2020
            ? names.Of2019
            : names.Of2020;

    public Item? Variable(Word name) =>
        name.Value is null ? own.GetValueOrDefault(name.Text) ?? globals.GetValueOrDefault(name.Text) : null;

    /// <summary>Whether it names a static, or a variable of <c>main</c> seen from another function.</summary>
    public bool IsOuter(Word name) => Variable(name) is not null && !own.ContainsKey(name.Text);

    public ItemType? TypeOf(Word word) => word.Value is { } constant ? new(constant.Kind) : Variable(word)?.Type;

    /// <summary>Arithmetic and comparison are done in <c>float</c> if either operand is one.</summary>
    public Kind KindOfWork(Line line) =>
        TypeOf(line.Operands[1])?.Kind == Kind.Real || TypeOf(line.Operands[2])?.Kind == Kind.Real
            ? Kind.Real
            : Kind.Int;

    /// <summary>The position of the label among the function's lines.</summary>
    public int? Label(Word name) => labels.TryGetValue(name.Text, out var position) ? position : null;

    public FileFunction? Defined(Word name) => functions.GetValueOrDefault(name.Text);

    /// <summary>The library routine of that name, unless the file hides it.</summary>
    public Routine? RoutineOf(Word name) => Defined(name) is not null ? null
        : format == QuadFormat.Static && !StaticLibrary.Contains(name.Text) ? null
        : Library.Where(each => each.Of2019 == name.Text || each.Of2020 == name.Text)
            .Select(Routine? (each) => each.Routine).FirstOrDefault();

    public (Kind Result, ImmutableArray<ItemType> Parameters)? Signature(Word name) =>
        Defined(name) is { } function ? (function.Result, [.. function.Parameters.Select(each => each.Type)])
        : RoutineOf(name) is { } routine
            ? (routine.Result(), [.. routine.Parameters().Select(kind => new ItemType(kind))])
        : null;

    public bool Knows(Word word, OperandRole role) => role switch
    {
        OperandRole.Label => Label(word) is not null,
        OperandRole.Function => Signature(word) is not null,
        _ => TypeOf(word) is not null,
    };

    public IEnumerable<string> Visible(OperandRole role) => role switch
    {
        OperandRole.Label => labels.Keys,
        OperandRole.Function => functions.Keys.Concat(format == QuadFormat.Static ? StaticLibrary : LibraryNames),
        _ => own.Keys.Concat(globals.Keys),
    };

    private static Dictionary<string, Item> ByName(IEnumerable<Item> items) =>
        items.DistinctBy(each => each.Name.Text).ToDictionary(each => each.Name.Text);
}
