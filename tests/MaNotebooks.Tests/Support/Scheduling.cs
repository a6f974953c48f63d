using Xunit.Abstractions;

[assembly: TestCollectionOrderer("MaNotebooks.Tests.LongestFirst", "MaNotebooks.Tests")]

namespace MaNotebooks.Tests;

/// <summary>Test classes run side by side, except within one of these collections.</summary>
internal static class Collections
{
    /// <summary>A kernel in this process owns the current folder and the formatters, so its tests take turns.</summary>
    public const string KernelInProcess = "long: a kernel in this process";

    public const string RealKernel = "long: the real kernel";

    public const string WholeBook = "long: the whole book";
}

/// <summary>Starts the long collections first, so that the short ones fill the cores around them.</summary>
public sealed class LongestFirst : ITestCollectionOrderer
{
    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections) =>
        testCollections.OrderByDescending(collection => collection.DisplayName.StartsWith("long:", StringComparison.Ordinal));
}
