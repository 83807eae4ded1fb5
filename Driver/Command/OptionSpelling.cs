using OneOf;

namespace Tiger.Driver;

/// <summary>Checks how each option is written, before CommandLineParser reads them.</summary>
/// <remarks>
/// That library lets some slips pass: it drops an option that lacks its value, takes the <c>x</c> of <c>--run=x</c> for
/// a file, reads <c>-optimise</c> as <c>-o ptimise</c>, and keeps only the last of two lists.
/// </remarks>
internal static class OptionSpelling
{
    private static readonly string[] Lists = ["--skip-pass", "--with", "--without"];

    /// <returns>The arguments, with each choice under the name that the library knows it by.</returns>
    public static OneOf<string[], Refusal> Check(string[] arguments)
    {
        var options = arguments.TakeWhile(argument => argument != "--").ToArray();
        if (Array.Find(Lists, list => options.Count(option => option.Split('=')[0] == list) > 1) is { } repeated)
            return new Refusal($"give {repeated} once, with the names parted by commas");

        string[] result = [.. arguments];
        for (var at = 0; at < options.Length; at++)
        {
            var written = Written.At(options, at);
            if (written.Problem() is { } problem)
                return new Refusal(problem);
            if (written is not { Row: { Choices.Length: > 0 } row, Value: { } value })
                continue;
            if (written.IsValueApart)
                result[at + 1] = row.ForParser(value);
            else
                result[at] = row.Prefix + row.ForParser(value);
        }
        return result;
    }

    /// <summary>An argument, read as an option.</summary>
    /// <param name="Value">What follows its <c>=</c> or its one letter, or else the next argument.</param>
    private sealed record Written(string Name, string? Value, bool HasEquals, bool IsValueApart)
    {
        public OptionRow? Row { get; } = OptionTable.Find(Name);

        public static Written At(string[] options, int at)
        {
            var argument = options[at];
            if (argument is ['-', 'O', not '=', ..])
                return new(argument[..2], argument[2..], HasEquals: false, IsValueApart: false);
            return argument.Split('=', 2) is [var name, var value]
                ? new(name, value, HasEquals: true, IsValueApart: false)
                : new(argument, options.ElementAtOrDefault(at + 1), HasEquals: false, IsValueApart: true);
        }

        public string? Problem()
        {
            if (OptionTable.Find($"-{Name}") is { Option.LongName: not "" } meant)
                return $"there is no option {Name}; did you mean {meant.Name}?";
            if (Row is null)
                return null;
            if (!Row.TakesValue)
                return HasEquals ? $"{Name} takes no value" : null;
            if (Row.Option.LongName == "" && HasEquals)
                return $"{Name} takes no '=': write {Row.Prefix}{Value}";
            var isAnotherOption = IsValueApart && Value is ['-', _, ..];
            return Value is null or "" || isAnotherOption ? $"{Name} needs a value: {Row.Synopsis}" : Row.WhyNot(Value);
        }
    }
}
