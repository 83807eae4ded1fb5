using System.Diagnostics.CodeAnalysis;
using CommandLine;
using OneOf;
using Tiger.Syntax;

namespace Tiger.Driver;

/// <summary>Reads the command line, and refuses one that makes no sense.</summary>
internal static class OptionParser
{
    [DynamicDependency(DynamicallyAccessedMemberTypes.All, typeof(Options))]
    public static OneOf<Options, Refusal> Parse(string[] arguments)
    {
        using var parser = new Parser(settings =>
        {
            settings.AutoHelp = settings.AutoVersion = false;
            settings.AllowMultiInstance = settings.EnableDashDash = true;
        });
        var result = parser.ParseArguments<Options>(arguments);
        if (result.Errors.FirstOrDefault() is { } error)
            return new Refusal(Explain(error, arguments));
        var problem = Misspellings(arguments).Concat(Problems(result.Value)).FirstOrDefault();
        return problem is null ? result.Value : new Refusal(problem);
    }

    private static string Explain(Error error, string[] arguments) => Misspellings(arguments).FirstOrDefault()
        ?? error switch
        {
            UnknownOptionError unknown => Unknown((unknown.Token.Length == 1 ? "-" : "--") + unknown.Token),
            NamedError named => $"--{named.NameInfo.NameText} is given wrongly; see tiger --help",
            TokenError token => $"'{token.Token}' is no option; see tiger --help",
            _ => "the options cannot be read; see tiger --help",
        };

    private static string Unknown(string option) =>
        $"there is no option {option}; "
        + Suggestions.For(option, OptionTable.Rows.Select(row => row.Name), "see tiger --help");

    // CommandLineParser lets these pass: it drops an option that lacks its value, takes the 'x' of '--run=x' for a
    // file, reads '-optimise' as '-o ptimise', and keeps only the last of two lists.
    private static IEnumerable<string> Misspellings(string[] arguments)
    {
        var options = arguments.TakeWhile(argument => argument != "--").ToArray();
        for (var at = 0; at < options.Length; at++)
        {
            var parts = options[at].Split('=', 2);
            if (Find($"-{parts[0]}") is { Option.LongName: not "" } meant)
                yield return $"there is no option {parts[0]}; did you mean {meant.Name}?";
            if (Find(parts[0]) is not { } row)
                continue;
            var value = parts.Length == 2 ? parts[1] : options.ElementAtOrDefault(at + 1);
            if (!row.TakesValue && parts.Length == 2)
                yield return $"{row.Name} takes no value";
            if (row.Option.LongName == "" && parts.Length == 2)
                yield return $"{row.Name} takes no '=': write {row.Prefix}{value}";
            if (row.TakesValue && (value is null or "" || (parts.Length == 1 && value is ['-', _, ..])))
                yield return $"{row.Name} needs a value: {row.Synopsis}";
        }
        if (options.Count(option => option.StartsWith("--skip-pass", StringComparison.Ordinal)) > 1)
            yield return "give --skip-pass once, with the names parted by commas";
    }

    private static OptionRow? Find(string name) => OptionTable.Rows.FirstOrDefault(row => row.Name == name);

    private static IEnumerable<string> Problems(Options options)
    {
        var given = OptionTable.Rows.Where(row => row.ValueIn(options) is not (null or false)).ToList();
        bool IsGiven(string name) => given.Exists(row => row.Name == name);
        foreach (var row in given)
        {
            if (row.Choices is [_, ..] choices && row.ValueIn(options) is string word && !choices.Contains(word))
                yield return $"{row.Name} takes {Wording.List(choices, "or")}, and not '{word}'";
            if (row.Needs is [_, ..] needs && !needs.Any(IsGiven))
                yield return $"{row.Name} needs {Wording.List(needs, "or")}";
            if (row.Excludes.FirstOrDefault(IsGiven) is { } other)
                yield return $"{row.Name} cannot be used with {other}";
            if (options.Files.Count() > 1 && row.IsForOneFile)
                yield return $"{row.Name} takes one source file, and there are {options.Files.Count()}";
        }
        if (options.QuadFormat is not null && options.Emit != "quads")
            yield return "--quad-format needs --emit=quads";
        if (options is { Format: "dot", Emit: not (null or "parse-tree") })
            yield return "of the reports, only --emit=parse-tree can be drawn";
        if (options.Files.Count(file => file == "-") > 1)
            yield return "standard input can be read only once";
    }
}
