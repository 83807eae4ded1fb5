using Tiger.Ir.QuadFiles;

namespace Tiger.Passes.QuadFiles;

/// <summary>
/// Desugaring: turns a file of the static format into one of 2019 that does the same, and leaves any other be.
/// </summary>
/// <remarks>
/// <code>
/// static:  call, printi, x                    and, y, z, x               assign, A, B
/// 2019:    call, printi, x; call, printc, 10  branches that give 0 or 1  a loop over the elements
/// </code>
/// The statics become the variables of a new <c>main</c>, which calls the old one and exits with its result.
/// </remarks>
internal sealed class LowerStaticFormat() : Pass<CheckedQuadFile, CheckedQuadFile>(
    "lower-static-format", "Desugaring: turns the static format into that of 2019")
{
    public override CheckedQuadFile Run(CheckedQuadFile input) =>
        input.File.Format == QuadFormat.Static ? new(Lower(input.File)) : input;

    public static QuadFile Lower(QuadFile file)
    {
        // The functions get names that hide neither the new main nor printc.
        var renamed = new PlainNames([.. FileNames.LibraryNames, "main"]);
        var functions = FileNames.Of(file).Select(names => new Lowering(names, renamed).Lower()).ToList();
        var main = file.Functions.First(function => function.IsMain);
        return new(QuadFormat.Of2019, [.. functions, Start(main, renamed.Of(main.Name), file.Statics)]);
    }

    private static FileFunction Start(FileFunction main, Word callee, ImmutableArray<Item> statics)
    {
        var span = main.Name.Span;
        if (main.Result == Kind.None)
            return new(main.Name, Kind.None, [], statics, [new(Opcode.Call, [callee], span)]);
        var status = new Word(new UniqueNames([.. statics.Select(each => each.Name.Text)]).Take("status"), span);
        return new(
            main.Name,
            Kind.None,
            [],
            [.. statics, new(status, new(Kind.Int))],
            [new(Opcode.Callr, [status, callee], span), new(Opcode.Call, [new("exit", span), status], span)]);
    }

    private sealed class Lowering(FileNames names, PlainNames renamed)
    {
        private readonly LineBuilder code = new(names);

        public FileFunction Lower()
        {
            foreach (var line in names.Function.Lines)
            {
                code.Span = line.Span;
                Lower(line);
            }
            return code.Finish() with { Name = renamed.Of(names.Function.Name) };
        }

        private void Lower(Line line)
        {
            switch (line.Opcode, line.Operands)
            {
                case (Opcode.And or Opcode.Or, [var target, var left, var right]):
                    code.Add(line.Opcode, target, ZeroOrOne(left), ZeroOrOne(right));
                    break;
                case (Opcode.Assign, [var target, var source]) when names.TypeOf(target) is { IsArray: true } type:
                    Copy(target, source, type);
                    break;
                case (Opcode.Call, [var callee, _])
                    when names.RoutineOf(callee) is Routine.PrintInt or Routine.PrintReal:
                    code.Add(line.Opcode, line.Operands);
                    code.Add(Opcode.Call, new("printc", line.Span), code.Int('\n'));
                    break;
                default:
                    var operands = line.Operands.Select((word, place) => Rename(word, line.Opcode.RoleAt(place)));
                    code.Add(line.Opcode, [.. operands]);
                    break;
            }
        }

        private Word Rename(Word word, OperandRole role) =>
            role == OperandRole.Function && names.Defined(word) is not null ? renamed.Of(word) : word;

        private Word ZeroOrOne(Word value)
        {
            var (truth, done) = (code.NewTemporary(Kind.Int), code.NewLabel("tested"));
            code.Add(Opcode.Assign, truth, code.Int(0));
            code.Add(Opcode.Breq, done, value, code.Int(0));
            code.Add(Opcode.Assign, truth, code.Int(1));
            code.Add(Opcode.Label, done);
            return truth;
        }

        private void Copy(Word target, Word source, ItemType type)
        {
            var (index, element) = (code.NewTemporary(Kind.Int), code.NewTemporary(type.Kind));
            var top = code.NewLabel("copy");
            code.Add(Opcode.Assign, index, code.Int(0));
            code.Add(Opcode.Label, top);
            code.Add(Opcode.ArrayLoad, element, source, index);
            code.Add(Opcode.ArrayStore, target, index, element);
            code.Add(Opcode.Add, index, index, code.Int(1));
            code.Add(Opcode.Brlt, top, index, code.Int(type.Length));
        }
    }
}
