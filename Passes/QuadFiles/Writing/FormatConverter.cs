using Tiger.Ir.QuadFiles;

namespace Tiger.Passes.QuadFiles;

/// <summary>Rewrites the functions of a quad file to suit a format, and the course's own readers of it.</summary>
/// <remarks>
/// The reader of 2020 is the stricter. It takes only plain names, no <c>brleq</c>, no branch on a constant, no mix of
/// <c>int</c> and <c>float</c> operands, and no <c>return</c> in a <c>void</c> function. That of the static format
/// takes only plain names, and no local that is named as a static.
/// </remarks>
internal sealed class FormatConverter(
    FileNames names, QuadFormat format, PlainNames functionNames, PlainNames staticNames)
{
    private readonly FileFunction function = names.Function;
    private readonly PlainNames variableNames = new([], staticNames);
    private readonly PlainNames labelNames = new([]);
    private readonly List<Item> temporaries = [];
    private readonly List<Line> lines = [];
    private Word? end;

    private bool IsStrict => format == QuadFormat.Of2020;

    public static QuadFile Convert(QuadFile file, QuadFormat format, DiagnosticBag diagnostics)
    {
        var functions = FileNames.Of(file);
        var usesOfGlobals = functions.SelectMany(
            each => each.Function.Lines.Where(line => line.Data.Any(each.IsOuter)));
        if (format == QuadFormat.Of2020 && usesOfGlobals.FirstOrDefault() is { } use)
        {
            var error = CoreToQuadFile.CannotSay("a global variable in its 2020 form", use.Span);
            diagnostics.Add(error with { Label = "the 2019 form has globals" });
        }
        var functionNames = new PlainNames([.. FileNames.LibraryNames]);
        var staticNames = new PlainNames([]);
        ImmutableArray<Item> statics = [.. file.Statics.Select(each => each with { Name = staticNames.Of(each.Name) })];
        var converted = functions.Select(each => new FormatConverter(each, format, functionNames, staticNames));
        return new(format, [.. converted.Select(each => each.Convert())]) { Name = file.Name, Statics = statics };
    }

    private FileFunction Convert()
    {
        ImmutableArray<Item> parameters = [.. function.Parameters.Select(Rename)];
        ImmutableArray<Item> locals = [.. function.Locals.Select(Rename)];
        foreach (var (position, line) in function.Lines.Index())
        {
            var operands =
                line.Operands.Select((word, place) => Rename(word, line.Opcode.RoleAt(place))).ToImmutableArray();
            if (IsStrict)
                AddStrictly(line, operands, isLast: position == function.Lines.Length - 1);
            else
                lines.Add(line with { Operands = operands });
        }
        if (end is not null)
            lines.Add(new(Opcode.Label, [end], end.Span));
        if (lines.LastOrDefault()?.Opcode != Opcode.Return && (!IsStrict || function.Result != Kind.None))
            lines.Add(Return(function.Name.Span));
        return new(
            functionNames.Of(function.Name), function.Result, parameters, [.. locals, .. temporaries], [.. lines]);
    }

    private void AddStrictly(Line line, ImmutableArray<Word> renamed, bool isLast)
    {
        if (line is { Opcode: Opcode.Return, Operands: [] })
        {
            if (function.Result != Kind.None)
                lines.Add(Return(line.Span));
            else if (!isLast)
                lines.Add(new(Opcode.Goto, [end ??= labelNames.New("end")], line.Span));
            return;
        }

        var (opcode, operands) = (line.Opcode, renamed.ToArray());
        for (var place = 0; place < operands.Length; place++)
        {
            if (opcode.RoleAt(place) == OperandRole.Value && WantsReal(line, place)
                && names.TypeOf(line.Operands[place]) == new ItemType(Kind.Int))
            {
                operands[place] = AsReal(operands[place]);
            }
        }
        if (opcode == Opcode.Brleq)
            (opcode, operands[1], operands[2]) = (Opcode.Brgeq, operands[2], operands[1]);
        if (opcode.IsBranch() && operands[1].Value is { } constant)
            operands[1] = Hold(operands[1], constant.Kind);

        var widens = opcode.RoleAt(0) == OperandRole.Target && KindMade(line) == Kind.Int
            && names.TypeOf(line.Operands[0])?.Kind == Kind.Real;
        operands[0] = widens ? NewTemporary(Kind.Int) : operands[0];
        lines.Add(new(opcode, [.. operands], line.Span));
        if (widens)
            lines.Add(new(Opcode.Assign, [renamed[0], operands[0]], line.Span));
    }

    /// <summary>
    /// An <c>assign</c> of an <c>int</c> variable to a <c>float</c> stays: it is the one way to convert.
    /// </summary>
    private bool WantsReal(Line line, int place) => Kind.Real == line.Opcode switch
    {
        Opcode.Assign => line.Operands[1].Value is null ? Kind.None : names.TypeOf(line.Operands[0])?.Kind,
        Opcode.Fill or Opcode.ArrayStore => place == 2 ? names.TypeOf(line.Operands[0])?.Kind : Kind.Int,
        Opcode.ArrayLoad => Kind.Int,
        Opcode.Call => names.Signature(line.Operands[0])?.Parameters[place - 1].Kind,
        Opcode.Callr => names.Signature(line.Operands[1])?.Parameters[place - 2].Kind,
        Opcode.Return => function.Result,
        _ => names.KindOfWork(line),
    };

    private Kind? KindMade(Line line) => line.Opcode switch
    {
        Opcode.Assign => Kind.None,
        Opcode.ArrayLoad => names.TypeOf(line.Operands[1])?.Kind,
        Opcode.Callr => names.Signature(line.Operands[1])?.Result,
        _ => names.KindOfWork(line),
    };

    private Line Return(Span span) =>
        new(Opcode.Return, function.Result == Kind.None ? [] : [Word.Of(Constant.ZeroOf(function.Result), span)], span);

    private Word AsReal(Word integer) =>
        integer.Value is Integer number ? Word.Of(Real.Of(number.Value), integer.Span) : Hold(integer, Kind.Real);

    private Word Hold(Word value, Kind kind)
    {
        var temporary = NewTemporary(kind);
        lines.Add(new(Opcode.Assign, [temporary, value], value.Span));
        return temporary;
    }

    private Word NewTemporary(Kind kind)
    {
        temporaries.Add(new(variableNames.New(""), new(kind)));
        return temporaries[^1].Name;
    }

    private Item Rename(Item item) => item with { Name = Rename(item.Name, OperandRole.Value) };

    private Word Rename(Word word, OperandRole role) => role switch
    {
        OperandRole.Function => names.RoutineOf(word) is { } routine
            ? word with { Text = FileNames.NameOf(routine, format) }
            : functionNames.Of(word),
        _ when format == QuadFormat.Of2019 || word.Value is not null => word,
        OperandRole.Label => labelNames.Of(word),
        _ => names.IsOuter(word) ? staticNames.Of(word) : variableNames.Of(word),
    };
}
