namespace Tiger.Ir.QuadFiles;

/// <summary>Lays a quad file out as the course's own files are, so that other people's readers take it.</summary>
internal static class FilePrinter
{
    public static void Print(QuadFile file, Listing listing)
    {
        foreach (var (position, function) in file.Functions.Index())
        {
            if (position > 0)
                listing.Add("");
            listing.Function = function.Name.Text;
            Print(function, file.Format, listing);
        }
    }

    private static void Print(FileFunction function, QuadFormat format, Listing listing)
    {
        var name = format == QuadFormat.Of2019 ? $" {function.Name.Text}" : "";
        var parameters = string.Join(", ", function.Parameters.Select(each => $"{each.Type} {each.Name.Text}"));
        var listed = (format == QuadFormat.Of2019 ? function.Parameters : []).Concat(function.Locals).ToList();
        listing.Add($"#start_function{name}");
        listing.Add($"{new ItemType(function.Result)} {function.Name.Text}({parameters}):", function.Name.Span);
        listing.Add(List(Kind.Int, listed));
        listing.Add(List(Kind.Real, listed));
        foreach (var line in function.Lines)
        {
            listing.Add(
                line.Opcode == Opcode.Label ? $"{line.Operands[0].Text}:" : $"    {Instruction(line, format)}",
                line.Span);
        }
        listing.Add($"#end_function{name}");
    }

    private static string List(Kind kind, List<Item> items)
    {
        var shown = items.Where(each => each.Type.Kind == kind)
            .Select(each => each.Type.IsArray ? $"{each.Name.Text}[{each.Type.Length}]" : each.Name.Text);
        return $"{new ItemType(kind)}-list: {string.Join(", ", shown)}".TrimEnd();
    }

    private static string Instruction(Line line, QuadFormat format)
    {
        var operands = line.Opcode.AsWritten(line.Operands, format);
        List<string> fields = [line.Opcode.Spelling(), .. operands.Select(each => each.Text)];
        if (format == QuadFormat.Of2019 && line.Opcode is Opcode.Assign or Opcode.Goto or Opcode.Return)
            fields.AddRange(Enumerable.Repeat("", 4 - fields.Count));
        return string.Join(", ", fields).TrimEnd();
    }
}
