namespace Tiger.Tests;

/// <summary>Marks a test that shows a program with and without an optimisation. Each must have one.</summary>
/// <param name="pass">The pass's name; left out, it is the first argument of each of the test's cases.</param>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class ExampleOfAttribute(string? pass = null) : Attribute
{
    public string? Pass => pass;
}
