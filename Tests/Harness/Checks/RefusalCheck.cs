using FsCheck;
using FsCheck.Fluent;
using Tiger.Driver;
using static Tiger.Generators.PlantedErrors;

namespace Tiger.Tests.Properties;

/// <summary>Valid Appel programs in which one expression has been replaced by an ill-typed one.</summary>
internal static class RefusalCheck
{
    public static Arbitrary<Sample> Programs { get; } = Arb.From(
        from sample in Samples.Of(Dialect.Appel).Generator
        from program in InAppel(sample.Program, Features.All, ofAnyPhase: false)
        select sample with { Program = program },
        sample => Samples.Shrink(sample).Where(smaller => smaller.Source.Contains(Opening)));

    public static string? IsRefusedThere(Sample sample)
    {
        var settings = sample.NewSettings();
        var outcome = new Compilation(settings).StopAfter("elaborate").Run();
        var start = sample.Source.IndexOf(Opening, StringComparison.Ordinal);
        var end = sample.Source.IndexOf(Closing, StringComparison.Ordinal);
        var errors = settings.Diagnostics.InOrder().Where(each => each.IsError).ToList();
        return errors is [{ Category: Category.Semantic, Span: var span }] && span.Start > start && span.End <= end + 1
            ? null
            : $"Wanted one semantic error, within the planted text, but got {outcome.Value.GetType().Name}:"
                + string.Concat(errors.Select(each => $"\n  line {settings.Source.LineOf(each.Span)}: {each.Message}"));
    }
}
