namespace Tiger.Tests.Benchmarks;

/// <summary>A tool is missing or failed, or a program printed the wrong thing, so there is no figure to give.</summary>
internal sealed class MeasurementException(string message) : Exception(message);
