namespace Tiger.Ir.QuadFiles;

/// <summary>Lays a quad file out as the course's own files are, so that other people's readers take it.</summary>
internal static class FilePrinter
{
    private const string Indent = "    ";

    public static void Print(QuadFile file, Listing listing)
    {
        var isStatic = file.Format == QuadFormat.Static;
        if (isStatic)
        {
            listing.Add($"start_program {file.Name}");
            listing.Add($"{Indent}static-{List(Kind.Int, file.Statics)}");
            listing.Add($"{Indent}static-{List(Kind.Real, file.Statics)}");
        }
        foreach (var (position, function) in file.Functions.Index())
        {
            if (position > 0 || isStatic)
                listing.Add("");
            listing.Function = function.Name.Text;
            Print(function, file.Format, listing);
        }
        if (isStatic)
        {
            listing.Add("");
            listing.Add($"end_program {file.Name}");
        }
    }

    private static void Print(FileFunction function, QuadFormat format, Listing listing)
    {
        var (hash, margin, colon) = format == QuadFormat.Static ? ("", Indent, "") : ("#", "", ":");
        var name = format != QuadFormat.Of2020 ? $" {function.Name.Text}" : "";
        var parameters = string.Join(", ", function.Parameters.Select(each => $"{each.Type} {each.Name.Text}"));
        var listed = (format != QuadFormat.Of2020 ? function.Parameters : []).Concat(function.Locals).ToList();
        listing.Add($"{hash}start_function{name}");
        var signature = $"{new ItemType(function.Result)} {function.Name.Text}({parameters}){colon}";
        listing.Add(margin + signature, function.Name.Span);
        listing.Add(margin + List(Kind.Int, listed));
        listing.Add(margin + List(Kind.Real, listed));
        foreach (var line in function.Lines)
        {
            var isLabel = line.Opcode == Opcode.Label;
            listing.Add(isLabel ? $"{margin}{line.Operands[0].Text}:" : Indent + Instruction(line, format), line.Span);
        }
        listing.Add($"{hash}end_function{name}");
    }

    private static string List(Kind kind, IEnumerable<Item> items)
    {
        var shown = items.Where(each => each.Type.Kind == kind)
            .Select(each => each.Type.IsArray ? $"{each.Name.Text}[{each.Type.Length}]" : each.Name.Text);
        return $"{new ItemType(kind)}-list: {string.Join(", ", shown)}".TrimEnd();
    }

    private static string Instruction(Line line, QuadFormat format)
    {
        var operands = line.Opcode.AsWritten(line.Operands, format);
        List<string> fields = [line.Opcode.Spelling(), .. operands.Select(each => each.Text)];
        if (format != QuadFormat.Of2020 && line.Opcode is Opcode.Assign or Opcode.Goto or Opcode.Return)
            fields.AddRange(Enumerable.Repeat("", 4 - fields.Count));
        return string.Join(", ", fields).TrimEnd();
    }
}
