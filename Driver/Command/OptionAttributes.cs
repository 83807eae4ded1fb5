namespace Tiger.Driver;

/// <summary>Starts a section of the help, which lasts until the next.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class SectionAttribute(string title) : Attribute
{
    public string Title => title;
}

/// <summary>The only values that the option takes. An option that is an enumeration takes its members.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ChoicesAttribute(params string[] words) : Attribute
{
    public string[] Values => words;
}

/// <summary>The option means nothing without one of these.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NeedsAttribute(params string[] options) : Attribute
{
    public string[] Options => options;
}

/// <summary>The option makes no sense beside any of these.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ExcludesAttribute(params string[] options) : Attribute
{
    public string[] Options => options;
}

/// <summary>The option has a meaning for a run of assembly too. Any other is refused there.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ForAssemblyAttribute : Attribute;

/// <summary>The option makes no sense for several files at once.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class OneFileAttribute : Attribute;
