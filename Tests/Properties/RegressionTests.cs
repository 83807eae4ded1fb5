using System.Text;
using Tiger.Driver;

namespace Tiger.Tests.Properties;

/// <summary>Programs that once went wrong, in a folder for each dialect, under the property of every pass.</summary>
internal sealed class RegressionTests
{
    private const long Fuel = 10_000_000;

    private static readonly string Folder = Repository.PathOf("fixtures/regressions");

    private static IEnumerable<string> Programs => Directory.EnumerateFiles(Folder, "*", SearchOption.AllDirectories)
        .Where(path => Path.GetExtension(path) is ".tig" or ".ir")
        .Select(path => Path.GetRelativePath(Folder, path))
        .Order(StringComparer.Ordinal);

    [TestCaseSource(nameof(Programs))]
    public void EveryPassIsRightOn(string program)
    {
        var dialect = Enum.Parse<Dialect>(Path.GetDirectoryName(program)!.Replace("-", ""), ignoreCase: true);
        var sample = Sample.Of(dialect, Read(program), Read(Path.ChangeExtension(program, ".in")));
        Sample[] variants =
        [
            sample,
            sample with { Level = 1 },
            sample with { Level = 0 },
            sample with { Allocator = Allocator.Local },
            sample with { Allocator = Allocator.Naive },
        ];
        foreach (var check in variants.Select(variant => new PassCheck(variant) { Fuel = Fuel }))
        {
            Assert.That(check.Run(), Is.Null, $"{check.Sample}");
            Assert.That(check.Reference?.Output, Is.EqualTo(Read(Path.ChangeExtension(program, ".out"))));
        }
        Assert.That(new PassCheck(sample with { Checked = false }) { Fuel = Fuel }.Run(), Is.Null, "--unchecked");
    }

    private static string Read(string name) =>
        Path.Combine(Folder, name) is var path && File.Exists(path) ? File.ReadAllText(path, Encoding.Latin1) : "";
}
