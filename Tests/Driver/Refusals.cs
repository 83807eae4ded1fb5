namespace Tiger.Tests;

internal static class Refusals
{
    /// <summary>Status 1, no output, and one line that holds the message.</summary>
    public static void AssertRefused(this CliResult result, string message)
    {
        Assert.That(result.Errors, Does.Contain(message).And.Match(@"^tiger: error: .*\n$"));
        Assert.That((result.Status, result.Output), Is.EqualTo((1, "")));
    }
}
