using FsCheck;
using FsCheck.Fluent;
using static Tiger.Generators.AppelSorts;
using static Tiger.Generators.Rules;

namespace Tiger.Generators;

// Variables, fields and elements.
internal static partial class AppelPrograms
{
    private static bool CanReach(Site s, Sort sort) => s.Variables(sort).Count > 0 || ContainersOf(s, sort).Any();

    private static bool CanAssign(Site s, Sort sort) =>
        s.Variables(sort, assignable: true).Count > 0 || ContainersOf(s, sort).Any();

    /// <summary>The sorts of array and record within reach that hold the given sort.</summary>
    private static IEnumerable<Sort> ContainersOf(Site s, Sort sort) => Containers.Where(container =>
        (container.Element == sort || container.Fields.Any(field => field.Sort == sort)) && CanReach(s, container));

    /// <param name="asPlace">Whether it must stay an l-value as it shrinks, and never become nil.</param>
    private static Gen<Code> Fetch(Site s, Sort sort, bool asPlace = false) =>
        !CanReach(s, sort) ? Constant(s) : asPlace ? Place(s, sort) : Phrase(sort, $"{Place(s, sort)}");

    private static Gen<Code> Place(Site s, Sort sort, bool toAssign = false)
    {
        var variables = s.Variables(sort, toAssign);
        var containers = ContainersOf(s, sort).ToList();
        var grids = sort == Sort.Int ? s.Where(each => each.IsSquare) : [];
        return Pick(
            (When(variables.Count > 0, sort == Sort.Int && s.Loop is not null ? 3 : 6), () =>
                Recent(variables).SelectMany(each => each.Place)),
            (When(containers.Count > 0, 6), () => Among(containers).SelectMany(outer => Inside(s, outer, sort))),
            (When(grids.Count > 0, 3), () => Recent(grids).SelectMany(grid =>
                Phrase(sort.Place, $"{grid}[{Index(s.Leaf) * s.Size + Index(s.Leaf)}]"))));
    }

    private static Gen<Code> Inside(Site s, Sort container, Sort sort) => container.Element == sort
        ? Phrase(sort.Place, $"{Place(s.Operand, container)}[{Index(s.Operand)}]")
        : Phrase(
            sort.Place,
            $"{Place(s.Operand, container)}.{Among(container.Fields.Where(f => f.Sort == sort).Select(f => f.Name))}");

    /// <summary>A number from 0 to <c>n - 1</c> or, in a reckless program, sometimes just outside.</summary>
    private static Gen<Code> Index(Site s) => Pick(
        (When(s.Counters.Count > 0, 60), () => Recent(s.Counters).SelectMany(counter => Near(s, counter))),
        (12, () => Between(0, 3)),
        (4, () => s.Size - Between(1, 4)),
        (s.If(Features.Division, 2), () => s.Size / Number(2)),
        (When(s.Depth >= 0, s.If(Features.Division | Features.Functions, 6)), () =>
            Phrase(Sort.Int, $"wrap({Int(s.Operand)}, {s.Size})")),
        (When(s.IsReckless, 1), () => Pick((2, () => Atom(s)), (1, () => s.Size), (1, () => Number(-1)))));

    private static Gen<Code> Near(Site s, Entity counter)
    {
        var (i, (low, slack)) = (counter.Value, counter.Margins!);
        return Pick(
            (20, () => i),
            (12, () => Gen.Choose(-low, slack).SelectMany(offset => i + offset)),
            (5, () => Gen.Choose(-slack, low).SelectMany(offset => s.Size + (offset - 1) - i)),
            (s.If(Features.Division, 1), () => i / Number(2)),
            (s.If(Features.Division, 1), () => (i + Index(s.Leaf)) / Number(2)),
            (s.If(Features.Division, 1), () => Twice(i + Between(1, 5), sum => sum - sum / s.Size * s.Size)),
            (When(s.IsReckless, 3), () => Pick(
                (2, () => i + (slack + 1)),
                (2, () => i - (low + 1)),
                (1, () => s.Size + low - i),
                (1, () => i * Number(2, 2, 1 << 30)))));
    }
}
