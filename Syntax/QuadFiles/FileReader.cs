using System.Globalization;
using System.Text.RegularExpressions;
using Pidgin;
using Tiger.Ir.Course;
using Tiger.Ir.QuadFiles;

namespace Tiger.Syntax.QuadFiles;

/// <summary>
/// Reads a quad file of any format. Each line is judged by itself, so a fault spoils only its own.
/// </summary>
internal sealed partial class FileReader
{
    private readonly SourceFile source;
    private readonly DiagnosticBag diagnostics;
    private readonly QuadFormat format;
    private readonly List<FileFunction> functions = [];
    private readonly List<Item> variables = [];
    private readonly List<Line> lines = [];
    private FileFunction? open;

    private FileReader(SourceFile source, DiagnosticBag diagnostics)
    {
        (this.source, this.diagnostics) = (source, diagnostics);
        format = StartsProgram(source.Text) ? QuadFormat.Static
            : BareStart().IsMatch(source.Text) ? QuadFormat.Of2020
            : QuadFormat.Of2019;
    }

    private bool IsDone => hasEnded || diagnostics.ErrorCount > Limits.ReadingErrors;

    public static QuadFile Read(SourceFile source, DiagnosticBag diagnostics)
    {
        var reader = new FileReader(source, diagnostics);
        for (var number = 1; number <= source.LineCount && !reader.IsDone; number++)
        {
            var line = source.Line(number);
            var text = source.TextOf(line).TrimStart();
            var code = reader.format == QuadFormat.Static ? text.Split('#', 2)[0] : text;
            reader.ReadLine(code.TrimEnd(), line.End - text.Length);
        }
        reader.Close();
        return new(reader.format, [.. reader.functions]) { Name = reader.programName, Statics = [.. reader.statics] };
    }

    /// <summary>Whether a text starts as only a quad file does: with a marker, or with a signature.</summary>
    public static bool Recognises(string text)
    {
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            var first = line.Trim();
            if (first is not ([] or ['#', ..]) || Marker().IsMatch(first))
                return first[0] == '#' || StartsProgram(text) || (IsSignature(first) && !text.Contains(';'));
        }
        return false;
    }

    private static bool IsSignature(ReadOnlySpan<char> line) =>
        (line.StartsWith("void") || line.StartsWith("int") || line.StartsWith("float"))
        && LineGrammar.Signature.Parse(line) is { Success: true, Value.Result.Text: "void" or "int" or "float" };

    [GeneratedRegex(@"\A\s*#[ \t]*start_function[ \t\r]*(\n|\z)")]
    private static partial Regex BareStart();

    [GeneratedRegex(@"^#[ \t]*(start|end)_function\b")]
    private static partial Regex Marker();

    [GeneratedRegex(@"[^-A-Za-z0-9 \t_$.,:()\[\]]+")]
    private static partial Regex Strays();

    [GeneratedRegex(@"^-?[0-9]+(\.[0-9]*)?$")]
    private static partial Regex Number();

    private void ReadLine(string text, int start)
    {
        var span = new Span(start, start + text.Length);
        if (text is "" or ['#', ..])
        {
            if (Marker().IsMatch(text))
                Close();
        }
        else if (Strays().Match(text) is { Success: true } stray)
        {
            diagnostics.Add(
                FileSyntaxErrors.Stray(source, new(start + stray.Index, start + stray.Index + stray.Length)));
            open ??= Nameless(span);
        }
        else if (format == QuadFormat.Static && StaticLine().Match(text) is { Success: true } keyword)
        {
            ReadStaticLine(keyword.Value, text, span);
        }
        else if (text.Contains('('))
        {
            Close();
            open = Parse(LineGrammar.Signature, text, start) is { } signature ? Open(signature, start) : Nameless(span);
        }
        else if (open is null && !IsAmongStatics(text))
        {
            diagnostics.Add(FileSyntaxErrors.OutsideFunction(span));
            open = Nameless(span);
        }
        else
        {
            ReadInBody(text, span);
        }
    }

    private static bool IsList(string text) =>
        text.Split(':', 2) is [var name, _] && name.TrimEnd() is "int-list" or "float-list";

    private void ReadInBody(string text, Span span)
    {
        var colon = text.IndexOf(':');
        if (IsList(text))
            ReadList(text[0] == 'i' ? Kind.Int : Kind.Real, text[(colon + 1)..], span.Start + colon + 1, span);
        else if (colon >= 0 && Parse(LineGrammar.Label, text, span.Start) is { } label)
            lines.Add(new(Opcode.Label, [Name(label, span.Start)], span));
        else if (colon < 0 && Parse(LineGrammar.Fields, text, span.Start) is { } fields)
            ReadInstruction(fields, span);
    }

    private FileFunction Open(FunctionHeading signature, int start)
    {
        var parameters = signature.Parameters.Select(each => ItemOf(each, start));
        var result = signature.Result.Text == "void" ? Kind.None : KindOf(signature.Result, start);
        return new(Name(signature.Name, start), result, [.. parameters], [], []);
    }

    private Item ItemOf(TypedWord variable, int start) =>
        new(Name(variable.Name, start), new(KindOf(variable.Type.Name, start), Length(variable.Type, start)));

    /// <summary>Holds the lines after a faulty signature, which would otherwise each be a fault too.</summary>
    private static FileFunction Nameless(Span span) => new(new("", span), Kind.None, [], [], []);

    private void Close()
    {
        if (open is not null)
            functions.Add(open with { Variables = [.. variables], Lines = [.. lines] });
        open = null;
        variables.Clear();
        lines.Clear();
    }

    private void ReadList(Kind kind, string text, int start, Span line)
    {
        if (lines.Count > 0)
            diagnostics.Add(FileSyntaxErrors.LateList(line, lines[0].Span));
        foreach (var item in Parse(LineGrammar.Items, text, start) ?? [])
            Declare(new(Name(item.Name, start), new(kind, Length(item, start))));
    }

    private void Declare(Item variable) => (open is null ? statics : variables).Add(variable);

    private void ReadInstruction(IEnumerable<Word> fields, Span span)
    {
        var word = Placed(fields.First(), span.Start);
        ImmutableArray<Word> operands = [.. fields.Skip(1).Select(each => Operand(each, span.Start))];
        if (Mnemonics.Find(word.Text, operands.Length) is not { } opcode)
            diagnostics.Add(FileSyntaxErrors.UnknownOpcode(word, operands.Length));
        else if (!opcode.Takes(operands.Length))
            diagnostics.Add(FileSyntaxErrors.OperandCount(word, opcode, operands.Length, format, span));
        else
            lines.Add(new(opcode, opcode.AsMeant(operands, format), span));
    }

    private T? Parse<T>(Parser<char, T> shape, string text, int start)
        where T : class => shape.Parse(text).Match<T?>(parsed => parsed, error =>
    {
        diagnostics.Add(FileSyntaxErrors.Mismatch(error, text, start));
        return null;
    });

    private static Word Placed(Word word, int start) =>
        word with { Span = new(start + word.Span.Start, start + word.Span.End) };

    private Word Operand(Word field, int start)
    {
        var word = Placed(field, start);
        if (!Number().IsMatch(word.Text))
            return Name(field, start);
        if (word.Text.Contains('.'))
            return word with { Value = Real.Of(RealLiteral.Parse(word.Text)) };
        if (!int.TryParse(word.Text, CultureInfo.InvariantCulture, out var value))
            diagnostics.Add(LexicalErrors.IntegerTooLarge(word.Span));
        return word with { Value = new Integer(value) };
    }

    private Word Name(Word field, int start)
    {
        var word = Placed(field, start);
        if (word.Text.Contains('-') || Number().IsMatch(word.Text))
            diagnostics.Add(FileSyntaxErrors.NotAName(word));
        return word;
    }

    private Kind KindOf(Word type, int start)
    {
        if (type.Text is not ("int" or "float"))
            diagnostics.Add(FileSyntaxErrors.NotAType(Placed(type, start)));
        return type.Text == "int" ? Kind.Int : Kind.Real;
    }

    private int Length(Sized item, int start)
    {
        if (item.Length is null)
            return 0;
        if (!int.TryParse(item.Length.Text, CultureInfo.InvariantCulture, out var length) || length < 1)
            diagnostics.Add(FileSyntaxErrors.NotALength(Placed(item.Length, start)));
        return length;
    }
}
