using Tiger.Ir.QuadFiles;

namespace Tiger.Passes.QuadFiles;

/// <summary>Turns a file of 2019 into one of the static format that does the same, if it can.</summary>
/// <remarks>
/// <code>
/// 2019:    call, printi, x; call, printc, 10      call, exit, s  (in main)
/// static:  call, printi, x                        return, s
/// </code>
/// </remarks>
internal sealed class StaticFormatWriter(FileNames names, DiagnosticBag diagnostics)
{
    private readonly FileFunction function = names.Function;
    private readonly LineBuilder code = new(names);

    /// <param name="globals">Variables of <c>main</c> to make static even if no other function uses them.</param>
    public static QuadFile Convert(QuadFile file, HashSet<string> globals, DiagnosticBag diagnostics)
    {
        var functions = FileNames.Of(file);
        var shared = functions
            .SelectMany(each => each.Function.Lines.SelectMany(line => line.Data).Where(each.IsOuter))
            .Select(word => word.Text);
        HashSet<string> staticNames = [.. globals, .. shared];
        var converted = functions.Select(each => new StaticFormatWriter(each, diagnostics).Convert()).ToList();
        var position = converted.FindIndex(each => each.IsMain);
        var variables = converted[position].Variables.ToLookup(each => staticNames.Contains(each.Name.Text));
        converted[position] = converted[position] with { Result = Kind.Int, Variables = [.. variables[false]] };
        return new(QuadFormat.Static, [.. converted]) { Name = file.Name, Statics = [.. variables[true]] };
    }

    private FileFunction Convert()
    {
        foreach (var array in function.Parameters.Where(each => each.Type.IsArray))
            Refuse("an array parameter", array.Name.Span);
        var lines = WithOwnLabelFirst(function.Lines);
        for (var position = 0; position < lines.Length; position++)
        {
            var line = lines[position];
            code.Span = line.Span;
            var printsLine = RoutineOf(line) is Routine.PrintInt or Routine.PrintReal
                && lines.ElementAtOrDefault(position + 1) is { } next && EndsLine(next);
            if (printsLine)
            {
                code.Add(line.Opcode, line.Operands);
                position++;
            }
            else
            {
                Convert(line);
            }
        }
        return code.Finish();
    }

    /// <summary>In 2019 the globals are initialised before the label <c>main</c>, and here after it.</summary>
    private ImmutableArray<Line> WithOwnLabelFirst(ImmutableArray<Line> lines)
    {
        var mentions = lines
            .Where(line => line.Opcode.RoleAt(0) == OperandRole.Label && line.Operands[0].Text == function.Name.Text);
        return mentions.ToList() is [var label] ? [label, .. lines.Remove(label)] : lines;
    }

    private void Convert(Line line)
    {
        switch (line.Opcode, RoutineOf(line))
        {
            case (_, Routine.Flush):
                break;
            case (_, Routine.Exit) when function.IsMain:
                code.Add(Opcode.Return, line.Operands[1]);
                break;
            case (_, Routine.Exit or Routine.Not):
                code.Add(line.Opcode, line.Operands);
                break;
            case (_, Routine.ReadInt or Routine.ReadReal or Routine.ReadByte):
                Refuse("input", line.Span);
                break;
            case (_, not null):
                Refuse("output other than a number on a line of its own", line.Span);
                break;
            case (Opcode.Return, _) when function.IsMain:
                if (code.Last?.Opcode != Opcode.Return)
                    code.Add(Opcode.Return, code.Int(0));
                break;
            case (Opcode.And, _) when line.Operands[2].Value == Integer.One:
                LowestBit(line.Operands[0], line.Operands[1]);
                break;
            case (Opcode.And or Opcode.Or, _):
                Refuse("a bitwise operation", line.Span);
                break;
            default:
                code.Add(line.Opcode, line.Operands);
                break;
        }
    }

    /// <summary>The square of the remainder by 2, which is -1, 0 or 1. A power of an integer needs it.</summary>
    private void LowestBit(Word target, Word value)
    {
        var rest = code.NewTemporary(Kind.Int);
        code.Add(Opcode.Div, rest, value, code.Int(2));
        code.Add(Opcode.Mult, rest, rest, code.Int(2));
        code.Add(Opcode.Sub, rest, value, rest);
        code.Add(Opcode.Mult, target, rest, rest);
    }

    private bool EndsLine(Line line) =>
        RoutineOf(line) == Routine.PrintByte && line.Operands[1].Value is Integer { Value: '\n' };

    private Routine? RoutineOf(Line line) =>
        line.Opcode is Opcode.Call or Opcode.Callr ? names.RoutineOf(line.Operands[PlaceOfCallee(line)]) : null;

    private static int PlaceOfCallee(Line call) => call.Opcode == Opcode.Call ? 0 : 1;

    private void Refuse(string what, Span span)
    {
        if (!diagnostics.HasErrors)
            diagnostics.Add(CoreToQuadFile.CannotSay($"{what} in its static form", span));
    }
}
