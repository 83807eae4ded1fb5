using System.Globalization;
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

    /// <summary>The words that it takes; none if it takes any.</summary>
    public string[] Choices => ValueType.IsEnum
        ? Array.ConvertAll(Enum.GetNames(ValueType), Words.Of)
        : Property.GetCustomAttribute<ChoicesAttribute>()?.Values ?? [];

    public bool TakesCount => Choices.Length == 0 && (ValueType == typeof(int) || ValueType == typeof(long));

    public string[] Needs => Property.GetCustomAttribute<NeedsAttribute>()?.Options ?? [];

    public string[] Excludes => Property.GetCustomAttribute<ExcludesAttribute>()?.Options ?? [];

    public bool IsForOneFile => Property.IsDefined(typeof(OneFileAttribute));

    public bool IsForAssembly => Property.IsDefined(typeof(ForAssemblyAttribute));

    private Type ValueType => Nullable.GetUnderlyingType(Property.PropertyType) ?? Property.PropertyType;

    public bool IsGivenIn(Options options) => Property.GetValue(options) is not (null or false);

    /// <summary>Why the option cannot take a value; null if it can.</summary>
    public string? WhyNot(string value)
    {
        if (Choices.Length > 0 && !Choices.Contains(value))
            return $"{Name} takes {Wording.List(Choices, "or")}, and not '{value}'";
        var most = ValueType == typeof(int) ? int.MaxValue : long.MaxValue;
        var isCount = long.TryParse(value, NumberStyles.None, null, out var count) && count <= most;
        return TakesCount && !isCount ? $"{Name} takes a whole number from 0 to {most}, and not '{value}'" : null;
    }

    /// <summary>CommandLineParser knows a member of an enumeration by its name in C#: <c>GtFloat</c>.</summary>
    public string ForParser(string value) =>
        ValueType.IsEnum ? Enum.GetNames(ValueType).First(member => Words.Of(member) == value) : value;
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

    public static OptionRow? Find(string name) => Rows.FirstOrDefault(row => row.Name == name);
}
