using Tiger.Backend;
using Tiger.Ir.Cfg;
using static Tiger.Tests.Properties.Mutant;

namespace Tiger.Tests.Properties;

/// <summary>Mistakes that free a live object.</summary>
internal static class CollectorMutants
{
    public static IEnumerable<Mutant> All =>
    [
        new("leaves the fields of records unmarked", "choose-collector")
        {
            After = InGraphs(quad => quad is Invoke { Site: { Contents.ReferencesEnd: < int.MaxValue } site } i
                ? i with { Site = site with { Contents = new(0, 0, site.Contents.IsZeroed) } }
                : quad),
            Witness = "emit",
        },
        new("drops the base of a derived pointer", "keep-bases")
        {
            After = InGraphs(quad => quad is Invoke { Routine: Routine.Keep } ? null : quad),
        },
        new("misses a root in each frame", "map-frames")
        {
            After = program => new PlacedMips(((PlacedMips)program).Program.Map(each => each.Mapped(WithoutFirstRoot))),
        },
    ];

    private static Instr? WithoutFirstRoot(Instr instr) => instr.Detail is FrameMap { Live: [_, .. var rest] } map
        ? instr with { Detail = map with { Live = rest } }
        : instr;
}
