namespace MaNotebooks.Tests;

public class AssessmentTests
{
    private static readonly Channel Truth = RandomChannel.Draw(seed: 1);

    [Theory]
    [InlineData(81)]
    [InlineData(256)]
    public void A_sound_measurement_gets_no_warning_and_a_held_out_error_near_the_noise(int positions)
    {
        var pilots = Strcs.Run(new SimulatedSounder(Truth, 20), new StrcsOptions().WithLayout(Layout.Upa(positions, Square))).Pilots;
        Assessment strcs = Assessment.WithStrcs(pilots), refined = Assessment.WithRefined(pilots);
        Assert.Empty(strcs.Warnings.Concat(refined.Warnings));
        Assert.Equal(Db(Nmse.OnPilots(pilots, Truth)), Db(refined.HeldOutNmse!.Value), 3.0);
    }

    [Theory]
    [InlineData(25, 16, "aliasing")]
    [InlineData(49, 16, "aliasing")]
    [InlineData(256, 0, "Too few pilots for the PRM")]
    public void Faulty_sweeps_are_named_by_both_methods(int positions, int pairs, string expected)
    {
        var pilots = Strcs.Run(new SimulatedSounder(Truth, 20),
            new StrcsOptions { ExtraPairs = pairs }.WithLayout(Layout.Upa(positions, Square))).Pilots;
        AssertWarns(expected, pilots);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.7)]
    public void Positions_on_a_line_are_named_whatever_its_slope(double slope) =>
        AssertWarns("one line", Sound(Truth, [.. Enumerable.Range(0, 60).Select(i => i / 15.0 - 2).Select(x => new PositionPair(default, new(x, slope * x)))]));

    [Theory]
    [InlineData(0.001)]
    [InlineData(0.1)]
    [InlineData(0.4)]
    [InlineData(10.7)]
    [Trait("Speed", "Slow")]
    public void A_wrong_carrier_or_unit_is_suspected(double factor)
    {
        Position Scaled(Position p) => new(p.X * factor, p.Y * factor);
        AssertWarns("carrier", [.. Strcs.Run(new SimulatedSounder(Truth, 20)).Pilots.Select(p => new Pilot(Scaled(p.Tx), Scaled(p.Rx), p.Value))]);
    }

    private static void AssertWarns(string expected, IReadOnlyList<Pilot> pilots)
    {
        Assert.Contains(expected, string.Join(' ', Assessment.WithStrcs(pilots).Warnings));
        Assert.Contains(expected, string.Join(' ', Assessment.WithRefined(pilots).Warnings));
    }
}
