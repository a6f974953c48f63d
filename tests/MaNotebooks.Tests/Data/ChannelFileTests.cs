using System.Text.Json.Nodes;
using static MaNotebooks.Tests.AnyChannels;

namespace MaNotebooks.Tests;

public sealed class ChannelFileTests : WithScratch
{
    private static readonly string VersionOne = Fixture(1), VersionTwo = Fixture(2);
    private static readonly IReadOnlyList<PositionPair> Places = PilotPlan.Random(50, ReceiverAlone);

    [Fact]
    public void Version_two_means_what_the_manual_says()
    {
        // The source is 5 from (1, 2), against the direction of travel: 4 above (-2, 2). So (-2, 5) is 5 from it too.
        SavedChannel saved = ChannelFile.Read(VersionTwo);
        Complex[] responses = saved.Estimate.Responses([new(default, new(-2, 2)), new(default, new(-2, 5))]);
        AssertClose(new Complex(2 * 5 / 4.0, 0.5), responses[0], 1e-12);
        AssertClose(2 - 0.5, responses[1], 1e-12);
        Assert.Equal((0.9, 0.09, 0.01, 5), (saved.PathShare, saved.DiffuseShare, saved.NoiseShare, saved.Paths![0].ArrivalRange));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void A_file_of_any_version_is_written_back_as_it_was(int version)
    {
        ChannelFile.Write(Scratch["again.json"], ChannelFile.Read(Fixture(version)));
        Assert.Equal(File.ReadAllText(Fixture(version)), File.ReadAllText(Scratch["again.json"]));
    }

    [Fact]
    public void An_estimate_with_a_range_loads_back_exactly_and_has_no_field_to_mislead_an_old_script()
    {
        var (saved, loaded, fields) = SaveEstimateOf(PointSource(1, 0.5, 3));
        Assert.NotNull(loaded.Paths![0].ArrivalRange);
        Assert.Equal(saved.Paths, loaded.Paths);
        Assert.Equal(saved.Estimate.Responses(Places), loaded.Estimate.Responses(Places));
        Assert.All(["departures", "arrivals", "prm_re", "prm_im"], name => Assert.False(fields.ContainsKey(name)));
    }

    [Fact]
    public void Plane_waves_stand_in_for_a_channel_with_ranges()
    {
        SavedChannel saved = ChannelFile.Read(VersionTwo);
        Assert.InRange(Db(Nmse.Between(saved.Estimate, saved.Channel, saved.Regions)), -300, -20);
    }

    [Fact]
    public void A_diffuse_estimate_is_whole_in_the_fields_of_version_one()
    {
        var (saved, loaded, fields) = SaveEstimateOf(Rich(200, seed: 1));
        Assert.True(loaded.DiffuseShare > 0.5);
        Assert.Equal((saved.PathShare, saved.DiffuseShare, saved.NoiseShare),
            (loaded.PathShare, loaded.DiffuseShare, loaded.NoiseShare));

        fields["format_version"] = 1;
        Channel asOldScriptsSeeIt = ChannelFile.Read(Scratch.Write("old.json", fields.ToJsonString())).Channel;
        Assert.Equal(saved.Channel.Rays(), asOldScriptsSeeIt.Rays());
    }

    [Fact]
    public void Either_version_says_when_nothing_was_learned()
    {
        Assert.False(SaveEstimateOf(From(_ => 0)).Loaded.LearnedAnything);
        Assert.True(ChannelFile.Read(VersionOne).LearnedAnything);
        string zero = File.ReadAllText(VersionOne).Replace("[[1,0.5]]", "[[0,0]]").Replace("[[2,-1]]", "[[0,0]]");
        Assert.False(ChannelFile.Read(Scratch.Write("zero.json", zero)).LearnedAnything);
    }

    [Fact]
    public void A_channel_of_an_unknown_kind_is_refused() =>
        Assert.Contains("plane and spherical", Assert.Throws<BadInputException>(
            () => ChannelFile.Write(Scratch["own.json"], new SavedChannel(From(_ => 1), ReceiverAlone))).Message);

    [Theory]
    [InlineData("[0,1,0,0.5]", "[0,2,0,0.5]", "'near_links'")]
    [InlineData("[0,1,0,0.5]", "[0,0,0,0.5]", "'near_links'")]
    [InlineData("[0.6,0,0.2]", "[0.6,0]", "'near_arrivals'")]
    [InlineData("near_origins", "origins", "'near_origins'")]
    [InlineData("0.09", "9", "'diffuse_share'")]
    [InlineData("\"gain\"", "\"power\"", "'paths'")]
    public void A_damaged_field_is_named(string find, string replacement, string cause)
    {
        string damaged = Scratch.Write("bad.json", File.ReadAllText(VersionTwo).Replace(find, replacement));
        Assert.Contains(cause, Assert.Throws<InputFileException>(() => ChannelFile.Read(damaged)).Message);
    }

    private static string Fixture(int version) =>
        Project.At("tests", "MaNotebooks.Tests", "Data", $"channel-version-{version}.json");

    private (SavedChannel Saved, SavedChannel Loaded, JsonObject Fields) SaveEstimateOf(IChannel truth)
    {
        var pilots = new SimulatedSounder(truth, 20, regions: ReceiverAlone).Measure(PilotPlan.Spread(96, ReceiverAlone));
        var saved = SavedChannel.From(Assessment.WithRefined(pilots), new Measurements(pilots));
        string path = Scratch["channel.json"];
        ChannelFile.Write(path, saved);
        return (saved, ChannelFile.Read(path), JsonNode.Parse(File.ReadAllText(path))!.AsObject());
    }
}
