namespace Tiger.Backend;

/// <summary>How often one instruction ran, and where it stands.</summary>
internal readonly record struct Tally(string Function, Span Span, long Count);

/// <summary>What a run executed, whether of compiled code or of anyone's assembly.</summary>
internal interface IProfile
{
    long Instructions { get; }

    long Loads { get; }

    long Stores { get; }

    IEnumerable<Tally> Tallies { get; }
}
