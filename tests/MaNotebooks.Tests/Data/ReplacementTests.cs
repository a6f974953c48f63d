namespace MaNotebooks.Tests;

public class ReplacementTests : WithSmallScan
{
    [Fact]
    public void The_channel_stays_as_it_was_if_the_report_cannot_be_written()
    {
        string scan = Scratch.Write("scan.csv", "x,y,re,im\n" + Rows("{0},{1},{2},{3}"));
        Scratch.Write("channel.json", "earlier");
        Directory.CreateDirectory(Scratch["report.html"]);
        var (exit, _, error) = Project.Tool("estimate", scan, "--method", "kriging", "--out", Scratch.Folder);
        Assert.NotEqual(0, exit);
        Assert.Contains("report.html: the file cannot be written", error);
        Assert.Equal("earlier", File.ReadAllText(Scratch["channel.json"]));
        Assert.Equal(2, Directory.GetFiles(Scratch.Folder).Length);
    }

    [SkippableFact]
    public void A_file_that_is_replaced_keeps_its_permissions()
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        if (OperatingSystem.IsWindows())
            throw new SkipException("Windows has no such modes.");
        string path = Scratch.Write("result.txt", "earlier");
        File.SetUnixFileMode(path, Private);
        TextFile.Write(path, "later");
        Assert.Equal((Private, "later"), (File.GetUnixFileMode(path), File.ReadAllText(path)));
    }
}
