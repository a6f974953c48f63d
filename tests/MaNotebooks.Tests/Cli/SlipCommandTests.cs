namespace MaNotebooks.Tests;

/// <summary>Flags and arguments that are easily given wrongly.</summary>
public class SlipCommandTests : WithScratch
{
    private static readonly string Saved = Project.At("tests", "MaNotebooks.Tests", "Data", "channel-version-1.json");

    [Fact]
    public void A_plan_in_wavelengths_keeps_its_carrier()
    {
        string filled = Project.Succeed("plan", "--carrier", "28GHz", "--pilots", "9").Replace(",,,", ",1,2,");
        Measurements read = MeasurementFile.Read(Scratch.Write("plan.csv", filled));
        Assert.Equal((28e9, LengthUnit.Wavelengths, 9), (read.CarrierHz, read.Unit, read.Pilots.Count));
    }

    [Theory]
    [InlineData("40", true)]
    [InlineData("40mm", false)]
    [InlineData("40wavelengths", false)]
    [InlineData("4", false)]
    public void A_large_bare_region_beside_a_carrier_is_doubted(string size, bool isDoubted)
    {
        string error = Project.Tool("plan", "--region", size, "--carrier", "28GHz", "--pilots", "9").Error;
        Assert.Equal(isDoubted, error.Contains("428 mm across. For millimetres, write 40mm", StringComparison.Ordinal));
    }

    [Fact]
    public void Best_says_that_the_snr_does_not_matter_at_one_tone() =>
        Assert.Contains("--snr was not used", Project.Tool("best", Saved, "--snr", "3").Error);

    [Fact]
    public void Predict_says_which_argument_comes_first() =>
        Assert.Contains("The channel comes first",
            Project.Tool("predict", Scratch.Write("at.csv", "x,y\n1,2"), Saved).Error);
}
