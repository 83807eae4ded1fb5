namespace Tiger.Passes;

/// <summary>
/// The values that a pass has so far found to equal earlier ones, so that one find leads to the next.
/// </summary>
internal sealed class Equivalences(ValueGraph values)
{
    private readonly Term?[] earlier = new Term?[values.Count];

    public void Note(Value value, Value equal) => earlier[value.Id] = TermOf(equal);

    public Term TermOf(Value value) =>
        value.Term.Base is { } root && earlier[root.Id] is { } term ? term + value.Term.Offset : value.Term;
}
