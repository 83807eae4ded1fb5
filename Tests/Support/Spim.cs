namespace Tiger.Tests;

/// <summary>The real SPIM, for tests, which are skipped where it is missing.</summary>
internal static class Spim
{
    /// <inheritdoc cref="SpimProcess.Roomy"/>
    public static string[] Roomy => SpimProcess.Roomy;

    /// <summary>Without SPIM, skips the test loudly, or fails it where the variable CI is set.</summary>
    public static void Require()
    {
        if (SpimProcess.IsInstalled)
            return;
        if (!string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI")))
            Assert.Fail("SPIM is not installed, and CI must run the tests that need it.");
        var message = $"SKIPPED {TestContext.CurrentContext.Test.Name}: it needs `spim`, which is not on the PATH.";
        TestContext.Progress.WriteLine(message);
        Assert.Ignore(message);
    }

    /// <inheritdoc cref="SpimProcess.Run"/>
    public static CliResult Run(string assembly, byte[]? input = null, params string[] options)
    {
        Require();
        return SpimProcess.Run(assembly, input, options);
    }
}
