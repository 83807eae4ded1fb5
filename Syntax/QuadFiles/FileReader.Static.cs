using System.Text.RegularExpressions;
using Tiger.Ir.QuadFiles;

namespace Tiger.Syntax.QuadFiles;

/// <summary>The lines that only the static format has.</summary>
internal sealed partial class FileReader
{
    private readonly List<Item> statics = [];
    private string programName = "main";
    private bool hasEnded;

    private bool IsBeforeFunctions => open is null && functions.Count == 0;

    /// <summary>Whether the first word, after blank lines and comments, is <c>start_program</c>.</summary>
    private static bool StartsProgram(string text)
    {
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            if (line.Trim() is not ([] or ['#', ..]) and var first)
                return StartProgram().IsMatch(first);
        }
        return false;
    }

    [GeneratedRegex(@"^start_program(?![^ \t#])")]
    private static partial Regex StartProgram();

    /// <summary>The keyword that starts such a line. With a colon after it, a marker is only a label.</summary>
    [GeneratedRegex(@"^(((start|end)_(program|function)|declare)(?=$|[ \t]+[^ \t:])|static-(int|float)-list[ \t]*:)")]
    private static partial Regex StaticLine();

    /// <summary>Whether a line is a plain list before the first function, which then holds globals.</summary>
    private bool IsAmongStatics(string text) => format == QuadFormat.Static && IsBeforeFunctions && IsList(text);

    private void ReadStaticLine(string keyword, string text, Span span)
    {
        var rest = text[keyword.Length..].TrimStart();
        var start = span.End - rest.Length;
        switch (keyword)
        {
            case "start_program":
                programName = rest == "" ? programName : rest;
                break;
            case "end_program":
                hasEnded = true;
                break;
            case "start_function":
                Close();
                ReadHeader(rest, start, span);
                break;
            case "end_function":
                Close();
                break;
            case "declare" when open is null && !IsBeforeFunctions:
                diagnostics.Add(FileSyntaxErrors.LateStatics(span));
                break;
            case "declare":
                if (Parse(LineGrammar.Declaration, rest, start) is { } declared)
                    Declare(ItemOf(declared, start));
                break;
            default:
                if (IsBeforeFunctions)
                    ReadList(keyword.Contains("int") ? Kind.Int : Kind.Real, rest, start, span);
                else
                    diagnostics.Add(FileSyntaxErrors.LateStatics(span));
                break;
        }
    }

    /// <summary>What follows <c>start_function</c>: just a name, if the signature is on the next line.</summary>
    private void ReadHeader(string text, int start, Span line)
    {
        if (text.Contains('('))
            open = Parse(LineGrammar.Header, text, start) is { } signature ? Open(signature, start) : Nameless(line);
        else
            Parse(LineGrammar.FunctionName, text, start);
    }
}
