using Tiger.Ir.Appel;

namespace Tiger.Passes.Appel;

/// <summary>The wording of errors in the fields of records.</summary>
internal static class RecordErrors
{
    public static Diagnostic DeclaredTwice(Name second, RecordField first) =>
        new(Category.Semantic, second.Span, $"the field {Wording.Quote(second.Text)} is declared twice")
        {
            Label = "the second declaration",
            Notes = [new(first.Span, "the first")],
        };

    public static Diagnostic NoSuchField(RecordType record, Name field) =>
        Error(record, field.Span, $"{Wording.Quote(record.Name)} has no field named {Wording.Quote(field.Text)}") with
        {
            Help = Spelling.Suggest(field.Text, record.Fields.Keys)
                ?? (record.Fields.Count == 0 ? "it has no fields at all" : $"it has {Names(record.Fields.Keys)}"),
        };

    /// <summary>The first thing wrong with a creation whose fields are not just those of its type.</summary>
    public static Diagnostic WrongFields(RecordType record, RecordExp creation)
    {
        Dictionary<string, Name> given = [];
        foreach (var field in creation.Fields.Select(each => each.Field))
        {
            if (!record.Fields.ContainsKey(field.Text))
                return NoSuchField(record, field);
            if (!given.TryAdd(field.Text, field))
            {
                return new(Category.Semantic, field.Span, $"the field {Wording.Quote(field.Text)} is given twice")
                {
                    Notes = [new(given[field.Text].Span, "first given here")],
                };
            }
        }
        return given.Count < record.Fields.Count
            ? Lacking(record, creation, record.Fields.Keys.Where(name => !given.ContainsKey(name)))
            : OutOfOrder(record, creation);
    }

    private static Diagnostic Lacking(RecordType record, RecordExp creation, IEnumerable<string> missing) =>
        Error(record, creation.Span, $"this {Wording.Quote(record.Name)} has no value for {Names(missing)}") with
        {
            Help = "a new record needs a value for every field",
        };

    private static Diagnostic OutOfOrder(RecordType record, RecordExp creation)
    {
        var (given, due) = creation.Fields.Zip(record.Fields.Keys).First(pair => pair.First.Field.Text != pair.Second);
        return Error(record, given.Field.Span, $"the fields of {Wording.Quote(record.Name)} are out of order") with
        {
            Label = $"{Wording.Quote(due)} must come here",
            Help = $"give them as they are declared: {Names(record.Fields.Keys)}",
        };
    }

    private static string Names(IEnumerable<string> names) => Wording.List(names.Select(Wording.Quote), "and");

    private static Diagnostic Error(RecordType record, Span span, string message) =>
        new(Category.Semantic, span, message) { Notes = [new(record.Span, "the type is declared here")] };
}
