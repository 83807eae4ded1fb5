using System.Diagnostics.CodeAnalysis;
using CommandLine;
using OneOf;

namespace Tiger.Driver;

/// <summary>Reads the command line, and refuses one that makes no sense.</summary>
internal static class OptionParser
{
    public static OneOf<Options, Refusal> Parse(string[] arguments) =>
        OptionSpelling.Check(arguments).Match(ParseChecked, refusal => refusal);

    [DynamicDependency(DynamicallyAccessedMemberTypes.All, typeof(Options))]
    private static OneOf<Options, Refusal> ParseChecked(string[] arguments)
    {
        using var parser = new Parser(settings =>
        {
            settings.AutoHelp = settings.AutoVersion = false;
            settings.AllowMultiInstance = settings.EnableDashDash = true;
        });
        var result = parser.ParseArguments<Options>(arguments);
        if (result.Errors.FirstOrDefault() is { } error)
            return new Refusal(Explain(error));
        var problem = Problems(result.Value).FirstOrDefault();
        return problem is null ? result.Value : new Refusal(problem);
    }

    private static string Explain(Error error) => error switch
    {
        UnknownOptionError unknown => Unknown((unknown.Token.Length == 1 ? "-" : "--") + unknown.Token),
        NamedError named => $"--{named.NameInfo.NameText} is given wrongly; see tiger --help",
        TokenError token => $"'{token.Token}' is no option; see tiger --help",
        _ => "the options cannot be read; see tiger --help",
    };

    private static string Unknown(string option) =>
        $"there is no option {option}; "
        + Suggestions.For(option, OptionTable.Rows.Select(row => row.Name), "see tiger --help");

    private static IEnumerable<string> Problems(Options options)
    {
        var given = OptionTable.Rows.Where(row => row.IsGivenIn(options)).ToList();
        bool IsGiven(string name) => given.Exists(row => row.Name == name);
        var isAboutTests = TestOptionRules.ApplyTo(options);
        foreach (var problem in isAboutTests ? TestOptionRules.Problems(options, given) : [])
            yield return problem;
        if (options.RunsAssembly && options.Files.FirstOrDefault(file => !Options.IsAssembly(file)) is { } source)
            yield return $"--run cannot join assembly with the source '{source}'; compile that first";
        foreach (var row in given)
        {
            if (options.RunsAssembly && !row.IsForAssembly)
                yield return $"{row.Name} has no meaning for assembly";
            if (row.Needs is [_, ..] needs && !needs.Any(IsGiven))
                yield return $"{row.Name} needs {Wording.List(needs, "or")}";
            if (row.Excludes.FirstOrDefault(IsGiven) is { } other)
                yield return $"{row.Name} cannot be used with {other}";
            if (options.Files.Count() > 1 && row.IsForOneFile && !options.RunsAssembly && !isAboutTests)
                yield return $"{row.Name} takes one source file, and there are {options.Files.Count()}";
        }
        if (options.CheckCalls && !options.RunsAssembly)
            yield return "--check-calls is for assembly: compile first, and then run FILE.s";
        if (options.QuadFormat is not null && options.Emit != Report.Quads && !isAboutTests)
            yield return "--quad-format needs --emit=quads";
        if (options is { Format: ListingFormat.Dot, Emit: not (null or Report.ParseTree) })
            yield return "of the reports, only --emit=parse-tree can be drawn";
        if (options.Files.Count(file => file == "-") > 1)
            yield return "standard input can be read only once";
    }
}
