using System.Globalization;

namespace Tiger.Tests;

/// <summary>A program under <c>fixtures/</c>, with the files beside it that say what it must do.</summary>
internal sealed record Fixture(string Name)
{
    public string Source => Path.Combine(Repository.PathOf("fixtures"), Name);

    public byte[] Input => Beside(".in") is var path && File.Exists(path) ? File.ReadAllBytes(path) : [];

    public byte[] Output => File.ReadAllBytes(Beside(".out"));

    public int Status => Beside(".exit") is var path && File.Exists(path)
        ? int.Parse(File.ReadAllText(path), CultureInfo.InvariantCulture)
        : 0;

    public static IEnumerable<Fixture> In(string folder) =>
        from path in Directory.GetFiles(Repository.PathOf($"fixtures/{folder}")).Order(StringComparer.Ordinal)
        where Path.GetExtension(path) is ".tig" or ".ir"
        select new Fixture($"{folder}/{Path.GetFileName(path)}");

    public string Beside(string extension) => Path.ChangeExtension(Source, extension);

    public void AssertMetBy(CliResult result)
    {
        Assert.That(result.Status, Is.EqualTo(Status), result.Errors);
        Assert.That(result.OutputBytes, Is.EqualTo(Output));
    }

    public override string ToString() => Name;
}
