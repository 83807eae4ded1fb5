namespace Tiger.Ir;

/// <summary>Why a request or a file is refused as a whole, in one line. It has no place in a source.</summary>
internal sealed record Refusal(string Message);
