namespace Tiger.Tests;

/// <summary>
/// Each program of a course dialect in <c>fixtures/errors</c> has the text of its messages beside it.
/// </summary>
[Category("Snapshot")]
internal sealed class CourseMessageTests
{
    private static IEnumerable<string> Programs() =>
        from dialect in "gt-string gt-fixed gt-float gt-static quads".Split(' ')
        from path in Directory.GetFiles(Repository.PathOf($"fixtures/errors/{dialect}")).Order(StringComparer.Ordinal)
        where Path.GetExtension(path) != ".stderr"
        select $"{dialect}/{Path.GetFileName(path)}";

    [TestCaseSource(nameof(Programs))]
    public void MessagesAreAsRecorded(string program)
    {
        var path = Repository.PathOf($"fixtures/errors/{program}");
        var result = Cli.Run("--check", $"--dialect={program.Split('/')[0]}", path);
        var messages = result.Errors.Replace(path, Path.GetFileName(path));
        Repository.AssertSnapshot(Path.ChangeExtension($"fixtures/errors/{program}", ".stderr"), messages);
        Assert.That(result.Status, Is.EqualTo(Path.GetFileNameWithoutExtension(path).Split('_')[0] switch
        {
            "warnings" => 0,
            "lex" => 2,
            "syntax" => 3,
            _ => 4,
        }));
    }
}
