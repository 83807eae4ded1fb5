using System.Reflection;
using CommandLine;

namespace Tiger.Driver;

/// <summary>One property of <see cref="Options"/>, with what its attributes say.</summary>
internal sealed record OptionRow(PropertyInfo Property, OptionAttribute Option)
{
    public string Name => Option.LongName == "" ? $"-{Option.ShortName}" : $"--{Option.LongName}";

    public bool TakesValue => Property.PropertyType != typeof(bool);

    /// <summary>What is typed before the value: <c>--dialect=</c>, <c>-O</c> or <c>-o </c>.</summary>
    public string Prefix => Option.LongName != "" ? $"{Name}=" : Choices.Length > 0 ? Name : $"{Name} ";

    public string Synopsis =>
        TakesValue ? Prefix + Option.MetaValue : Option.ShortName == "" ? Name : $"-{Option.ShortName}, {Name}";

    /// <summary>The help text, followed by the choices unless it explains them itself.</summary>
    public string Description => Choices.Length == 0 || Option.LongName == ""
        ? Option.HelpText
        : $"{Option.HelpText}; {Option.MetaValue} is {Wording.List(Choices, "or")}";

    public string? StartsSection => Property.GetCustomAttribute<SectionAttribute>()?.Title;

    public string[] Choices => Property.GetCustomAttribute<ChoicesAttribute>()?.Values ?? [];

    public string[] Needs => Property.GetCustomAttribute<NeedsAttribute>()?.Options ?? [];

    public string[] Excludes => Property.GetCustomAttribute<ExcludesAttribute>()?.Options ?? [];

    public bool IsForOneFile => Property.IsDefined(typeof(OneFileAttribute));

    public object? ValueIn(Options options) => Property.GetValue(options);
}

internal static class OptionTable
{
    public static ImmutableArray<OptionRow> Rows { get; } =
    [
        .. from property in typeof(Options).GetProperties()
           let option = property.GetCustomAttribute<OptionAttribute>()
           where option is not null
           select new OptionRow(property, option),
    ];
}
