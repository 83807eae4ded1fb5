using System.Globalization;
using Tiger.Driver;

namespace Tiger.Tests;

/// <summary>Numbers are read and printed alike by SPIM's C library, by the run-time library and by the host.</summary>
[Parallelizable(ParallelScope.Children)]
internal sealed class NumberTests
{
    private const int Seed = 2024;

    /// <summary>A real, and then it scaled up until even the last bit of the smallest one shows.</summary>
    private const string EchoReals = """
        x := readf(); printf(x); printi(0); printf(x * 1073741824.0 * 1073741824.0);
        printi(0); printf(x * 1073741824.0 * 1073741824.0 * 1073741824.0 * 1073741824.0 * 1073741824.0);
        """;

    private static readonly string[] OddReals =
    [
        "", "x", "-", "-.", "-0", "+.5", "5.", "1e", "1e+", "1.5E+2x", "\t\v 7", "1 2", "1\02", "0.0001e4", "-0e999",
        "inf", "-INFINITY", "in", "nan", "-NaN(1)", "0x", "-0x", "0x10", "0X1.8p1", "0x.8", "0x1p", "0xAp-2", "0x1e2",
        "0x1p-149", "0x1p-150", "0x1.000002p-150", "0x1p128", "0x1.fffffep127", "0x1.ffffffp127", "0x1p-99999999999",
        "0x1.00000100000000000001p0", "0x1.0000010000000800001p0", "0x1.00000100000008p0", "0x1.fffffffffffffffp0",
        "3.4028235e38", "3.4028236e38", "1e39", "9e99999999999", "1e-45", "7e-46", "7.1e-46", "1e-46", "1.1754943e-38",
        "16777217", "16777219", "16777217.000000001", "16777217.00000001", "0.001953125", "0.005859375",
        "0.000000005", "0.0000000050000003", "0.99999994", "9.9999999999", new('9', 38), $"0.{new('0', 200)}1e201",
        $"{new('7', 250)}e-212", $"0.{new('1', 300)}",
    ];

    private static readonly string[] OddInts =
    [
        "", "x", "-", "+5", "-5", "--5", " \t12x", "1.9", "0x10", "007", "2147483648", "-2147483649", "1\02", "inf",
        "9223372036854775806", "9223372036854775808", "-9223372036854775807", "-9223372036854775809",
        "9199999999999999999", "9300000000000000001", "10000000000000000001", $"{new('0', 40)}12", new('1', 254),
        $"{new(' ', 253)}1234", $"{new(' ', 254)}1",
    ];

    [Test]
    public void OddRealsAreReadAsOnSpim([Values(0, 2)] int level) => AssertAllAgree(Echo(EchoReals, OddReals), level);

    [Test]
    public void OddIntsAreReadAsOnSpim([Values(0, 2)] int level) =>
        AssertAllAgree(Echo("n := readi(); printi(n); printf(0.5);", OddInts), level);

    [Test]
    public void RandomRealsAreReadAndPrintedAsOnSpim()
    {
        var random = new Random(Seed);
        AssertAllAgree(Echo(EchoReals, [.. Enumerable.Range(0, 300).SelectMany(_ => AroundARandomReal(random))]), 2);
    }

    [TestCase("inf", "inf")]
    [TestCase("-nan", "nan")]
    [TestCase("0x10", "16.00000000")]
    [TestCase("-0", "-0.00000000")]
    [TestCase("0.001953125", "0.00195312")]
    [TestCase("0.005859375", "0.00585938")]
    [TestCase("1e30", "1000000015047466219876688855040.00000000")]
    public void ARealIsPrintedWithEightDecimals(string input, string output) =>
        CourseProgram.Float("var x : float;", "x := readf(); printf(x);").Prints(output, input: input);

    [Test]
    public void ALongLineIsReadInTwo() =>
        CourseProgram.Float("var m, n : int;", "m := readi(); n := readi(); printi(m); printf(0.5); printi(n);")
            .Prints("120.5000000034", input: $"{new(' ', 253)}1234\n");

    /// <summary>A real, the tie between it and the next, and a number of a size that programs use.</summary>
    private static string[] AroundARandomReal(Random random)
    {
        var real = Operators.Number(random.Next(Operators.Bits(float.MaxValue)));
        var tie = ((double)real + MathF.BitIncrement(real)) / 2;
        var everyday = (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-9, 9));
        return
        [
            real.ToString(CultureInfo.InvariantCulture),
            tie.ToString($"E{random.Next(14, 20)}", CultureInfo.InvariantCulture),
            everyday.ToString("F12", CultureInfo.InvariantCulture),
        ];
    }

    /// <summary>It reads on past the end of the input, which has no last newline.</summary>
    private static Machine Echo(string statements, string[] lines) =>
        new($"""
            main let var x : float; var i, n : int;
            in begin for i := 0 to {lines.Length + 3} do {statements} enddo; end
            """) { Dialect = Dialect.GtFloat, Input = string.Join('\n', lines) };

    private static void AssertAllAgree(Machine machine, int level)
    {
        machine = machine with { Level = level };
        var expected = machine.Run().Output;
        Assert.That(machine.RunOn(new MarsImitation()).Output, Is.EqualTo(expected), "on MARS");
        Assert.That(machine.RunOn(new QtSpimImitation()).Output, Is.EqualTo(expected), "on QtSpim");
        Assert.That(machine.OnSpim().Output, Is.EqualTo(expected), "on SPIM");
    }
}
