namespace MaNotebooks.Tests;

/// <summary>Every check on a few seeds. The benchmark "errors" runs the same table on many.</summary>
[Trait("Speed", "Slow")]
public class ScanTableTests
{
    // These are found in only a part of the scans, as the manual says. Other tests hold a case of each.
    public static TheoryData<string> Faults => [.. Scans.Faulty.Select(fault => fault.Name)
        .Except(["A fifth of the rows wild", "A carrier 40% too low"])];

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_fault_is_named(string name)
    {
        FaultyScan fault = Scans.Faulty.Single(fault => fault.Name == name);
        Assert.All([1, 2], seed => Assert.True(fault.IsNamedIn(fault.Warnings(seed))));
    }

    [Fact]
    public void A_sound_band_gets_no_warning() =>
        Assert.All(Scans.SoundBands, band => Assert.Empty(band.Warnings(1)));
}
