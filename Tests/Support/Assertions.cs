using FsCheck;
using Tiger.Tests.Properties;

namespace Tiger.Tests;

/// <summary>What NUnit adds to the harness, which does without it.</summary>
internal static class Assertions
{
    extension(Repository)
    {
        /// <summary>Fails unless the file holds just this text.</summary>
        public static void AssertSnapshot(string relative, string text)
        {
            var path = Repository.PathOf(relative);
            if (Repository.IsRegenerating)
            {
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                File.WriteAllText(path, text);
            }
            var kept = File.Exists(path) ? File.ReadAllText(path) : "";
            Assert.That(text, Is.EqualTo(kept), $"{relative} is stale: run `make regenerate`, and read the diff.");
        }
    }

    extension(Seeds)
    {
        /// <summary>Fails the test at the first of the seeds from 1 up that gives a counterexample.</summary>
        public static void Holds<T>(Arbitrary<T> values, int count, Func<T, string?> property)
        {
            if (Seeds.FirstFailure(values, count, property) is { } counterexample)
                Assert.Fail(counterexample.ToString());
        }
    }
}
