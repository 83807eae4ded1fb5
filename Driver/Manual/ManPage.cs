namespace Tiger.Driver;

/// <summary>The manual page, in roff.</summary>
internal static class ManPage
{
    public static string Text() => $"""
        .TH TIGER 1 "" "tiger {Usage.Version}" "User Commands"
        .SH NAME
        tiger \- {Usage.Summary}
        .SH SYNOPSIS
        .B tiger
        [\fIOPTION\fR]... \fIFILE\fR...
        .SH DESCRIPTION
        {Escape(Usage.Description)}
        .SH OPTIONS
        {string.Join('\n', OptionTable.Rows.Select(Option))}
        .SH PASSES
        These are the passes of every dialect. \fB\-\-list\-passes\fR gives their order for one.
        {Entries(PassCatalogue.Steps().Select(step => (step.Pass.Name, step.Pass.Purpose)).Distinct())}
        .SH EXIT STATUS
        {Entries(Usage.Statuses)}
        .SH ENVIRONMENT
        {Entry("NO_COLOR", "when set, messages are never coloured")}
        {Entry(Terminal.TraceVariable, "when set, a fault in the compiler comes with its stack trace")}
        .SH EXAMPLES
        {Entries(Usage.Examples)}
        .SH SEE ALSO
        .BR spim (1)

        """.ReplaceLineEndings("\n");

    private static string Option(OptionRow row) =>
        (row.StartsSection is { } title ? $".SS {title}\n" : "") + Entry(row.Synopsis, row.Description);

    private static string Entries(IEnumerable<(string Term, string Meaning)> entries) =>
        string.Join('\n', entries.Select(entry => Entry(entry.Term, entry.Meaning)));

    private static string Entry(string term, string meaning) => $".TP\n\\fB{Escape(term)}\\fR\n\\&{Escape(meaning)}";

    private static string Escape(string text) => text.Replace("\\", "\\e").Replace("-", "\\-").Replace("'", "\\(aq");
}
