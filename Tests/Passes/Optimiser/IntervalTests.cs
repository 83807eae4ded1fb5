using FsCheck;
using FsCheck.Fluent;
using Interval = Tiger.Passes.Interval;

namespace Tiger.Tests;

/// <summary>Range analysis is sound only if no operation on intervals loses a word.</summary>
internal sealed class IntervalTests
{
    private static readonly Gen<int> Words =
        from edge in Gen.Elements(0, 0, int.MinValue, 1 << 16, 1 << 30, -(1 << 30))
        from offset in Gen.Choose(-9, 9)
        select edge + offset;

    /// <summary>An interval, and a word in it that is often one of its ends.</summary>
    private static readonly Gen<(Interval Range, int Word)> Members =
        from word in Words
        from below in Words
        from above in Words
        let down = (uint)Math.Max(below, 0)
        select (new Interval(word - (int)down, down + (uint)Math.Max(above, 0)), word);

    [Test]
    public void AnOperationGivesAWordOfItsInterval([Values] Operator op) =>
        Holds((left, right) => Interval.Of(op, left.Range, right.Range).Contains(op.Apply(left.Word, right.Word)));

    [Test]
    public void AWordInARelationIsInItsInterval([Values] Relation relation) => Holds((left, right) =>
        !relation.Holds(left.Word, right.Word) || Interval.Where(relation, right.Range).Contains(left.Word));

    [Test]
    public void AnIntersectionKeepsWhatIsInBoth() => Holds((left, right) => !right.Range.Contains(left.Word)
        || (left.Range.Intersect(right.Range).Contains(left.Word) && left.Range.Overlaps(right.Range)));

    [Test]
    public void AUnionKeepsWhatIsInEither() => Holds((left, right) =>
        left.Range.Union(right.Range) is var union && union.Contains(left.Word) && union.Contains(right.Word));

    [Test]
    public void TheBoundsEncloseEveryWord() => Holds((member, _) =>
        member.Range.Min <= member.Word && member.Word <= member.Range.Max
        && member.Range.UnsignedMin <= (uint)member.Word && (uint)member.Word <= member.Range.UnsignedMax);

    private static void Holds(Func<(Interval Range, int Word), (Interval Range, int Word), bool> law) =>
        Prop.ForAll(Members.ToArbitrary(), Members.ToArbitrary(), law)
            .Check(Config.QuickThrowOnFailure.WithMaxTest(2000).WithReplay(12345, 67891).WithQuietOnSuccess(true));
}
