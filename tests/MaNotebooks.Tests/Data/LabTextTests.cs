namespace MaNotebooks.Tests;

public class LabTextTests : WithSmallScan
{
    [Theory]
    [InlineData("X [mm],Y [mm],I,Q\n", "{0},{1},{2},{3}", "", null)]
    [InlineData("i,pos_x,pos_y,csi_real,csi_imag\n", "{6},{0},{1},{2},{3}", "", null)]
    [InlineData("x,y,z,CSIReal,CSIImag\n", "{0},300,{1},{2},{3}", "", null)]
    [InlineData("x,y,z,Re(Ex),Im(Ex)\n", "7,{0},{1},{2},{3}", "", null)]
    [InlineData("rx_x,rx_z,re,im,tilt_deg\n", "{0},{1},{2},{3},5", "", null)]
    [InlineData("x,y,z,re,im\n", "{1},4,{0},{2},{3}", "", "rx_x=z,rx_y=x")]
    [InlineData("x,y,S11(DB),S11(DEG),S21(DB),S21(DEG)\n", "{0},{1},-3,9,{4},{5}", "", null)]
    [InlineData("x;y;re:Trc1_S21;im:Trc1_S21\n", "{0};{1};{2};{3}", "", null)]
    [InlineData("!CSV A.01.01\n\nBEGIN CH1_DATA\nX(mm),Y(mm),S21(DB),S21(DEG)\n", "{0},{1},{4},{5}", "END\n", null)]
    [InlineData("", "BEGIN\nx,y,re,im\n{0},{1},{2},{3}\nEND", "", null)]
    [InlineData("BEGIN A\nx,y,S11 re,S11 im\n1,2,3,4\nEND\nBEGIN B\nx,y,S21 re,S21 im\n", "{0},{1},{2},{3}", "END", null)]
    [InlineData(
        "Scanner\nX span 15, Y span 5\n1,2,3,4,5,6\nX Position (mm)\tY Position (mm)\tAmplitude (dB)\tPhase (deg)\n",
        "{0}\t{1}\t{4}\t{5}", "END OF DATA\nSaved by Zoe\n", null)]
    [InlineData("", "{0} {1} {2} {3}", "", "rx_x=1,rx_y=2,re=3,im=4")]
    [InlineData("Scanner 3\n4 3 1\n", "{6},{0},{1},{4},{5}", "END", "x=2,y=3,mag_db=4,phase_deg=5")]
    [InlineData("cart a (mm),cart b (mm),u,v\n", "{0},{1},{2},{3}", "", "rx_x=cart a,rx_y=Cart_B,re=u,im=4")]
    [InlineData("x,y,f,re,im\n", "{0},{1},{6},{2},{3}", "", "freq=none")]
    [InlineData("x,y,z,re,im\n", "{0},{1},{6},{2},{3}", "", "rx_z=none")]
    [InlineData("x,y,re,im,file\n", "{0},{1},{2},{3},p{6}.s2p", "", null)]
    public void A_scan_reads_as_instruments_and_scripts_save_it(string above, string row, string below, string? columns) =>
        AssertScan(MeasurementFile.Open(Scratch.Write("scan.txt", above + Rows(row) + below),
            InMillimetres with { Columns = columns }));

    [Fact]
    public void What_was_assumed_is_noted_and_each_column_is_explained()
    {
        string path = Scratch.Write("scan.csv", "x_mm,y_mm,z_mm,dB,deg\n" + Rows("{0},300,{1},{4},{5}"));
        Measurements read = MeasurementFile.Read(path, CarrierHz);
        AssertNote(read, "taken as the receiver's");
        AssertNote(read, "x-z plane");
        Assert.Contains("scan.csv: column 'z_mm' is the receiver's z, in mm.", read.Readings);
        Assert.Contains("scan.csv: column 'deg' is the phase, in degrees.", read.Readings);

        AssertScan(MeasurementFile.Open(path, InMillimetres with { Columns = "tx_x=x_mm,tx_y=z_mm" }), side: Side.Transmit);
        AssertNote(MeasurementFile.Open(Scratch.Write("line.csv", "x,re,im\n1,2,3\n2,3,4")), "along a line");
    }

    [Theory]
    [InlineData("n,a,b,c,d\n", "{6},{0},{1},{4},{5}", "rx_x=a,rx_y=b,mag_db=c,phase_deg=d")]
    [InlineData("", "{0} {1} 28e9 {2} {3}", "rx_x=1,rx_y=2,freq=3,re=4,im=5")]
    [InlineData("cart a,cart b,re,im\n", "{0},{1},{2},{3}", "rx_x=cart a,rx_y=cart b")]
    public void A_table_that_is_not_understood_gets_the_line_that_reads_it(string header, string row, string line)
    {
        string path = Scratch.Write("scan.txt", header + Rows(row));
        Assert.Equal(line, Proposal(path));
        AssertScan(MeasurementFile.Open(path, InMillimetres with { Columns = line }));
    }

    [Theory]
    [InlineData("x,y,z,re,im\n0,0,0,1,2\n1,1,0,1,2\n1,0,1,1,2", null, "one plane")]
    [InlineData("x,y,z,re,im\n0,0,0,1,2\n1,1,0,1,2\n1,0,1,1,2", "rx_x=x,rx_y=z", "one plane")]
    [InlineData("x,height,re,im\n0,0,1,2", null, "no rx_y")]
    [InlineData("BEGIN\nx,y,re,im\n1,2,3,4", null, "no END")]
    [InlineData("x,y,re,im\n1,2,3,4\nEND\n1,2,3,4", null, "after this END")]
    [InlineData("x,y,a_re,a_im,b_re,b_im\n1,2,3,4,5,6", null, "re=a_re,im=a_im")]
    [InlineData("x,y,mag,tilt_deg\n1,2,3,4", null, "phase")]
    [InlineData("x,y,re,im\n1,2,3,4", "rx_x=cart", "no such column")]
    [InlineData("x,y,re,im\n1,2,3,4", "rx_x=1,rx_y=1", "for rx_x too")]
    [InlineData("1 2 NaN 4\n1 2 3 4\n1 2 3 4", "x=1,y=2,re=3,im=4", "line 1")]
    [InlineData("1- 2- 3- 4-\n1 2 3 4\n1 2 3 4", "x=1,y=2,re=3,im=4", "line 1")]
    [InlineData("1 2 3 4", "x=1,y=2,mag=3,phase=4", "phase_deg=4")]
    [InlineData("x,y,freq,re,im\n1,2,27,3,4\n1,2,28,3,4", null, "freq_ghz=freq")]
    [InlineData("x;y;freq_hz;re;im\n1;2;28 00 000 000;3;4", null, "not a finite number")]
    [InlineData("x,y,freq_hz,re,im\n1,2,-1e6,3,4\n1,2,1e6,3,4", null, "offset")]
    [InlineData("x,y,freq_ghz,re,im\n1,2,27,3,4\n1,2,,3,4\n1,2,28,3,4", null, "line 3")]
    public void What_is_ambiguous_or_broken_is_refused(string text, string? columns, string cause) =>
        Assert.Contains(cause, Refusal(Scratch.Write("bad.csv", text), new ReadOptions { Columns = columns }));

    [Theory]
    [InlineData("rx_x")]
    [InlineData("height=3")]
    [InlineData("re=1,re=2")]
    [InlineData("grid=up")]
    public void A_wrong_columns_line_is_refused_by_name(string line) => Assert.StartsWith("--columns",
        Assert.Throws<BadInputException>(() => MeasurementFile.Open("any.csv",
            new ReadOptions { Columns = line })).Message);

    [SkippableFact]
    public void Every_lab_reference_file_gives_the_estimate_of_the_clean_one()
    {
        IChannel Estimate(string line)
        {
            string[] words = line.Split(' ');
            Project.Succeed(["estimate", Project.Case("lab", words[0]), .. words[1..], "--out", Scratch.Folder]);
            return ChannelFile.Read(Scratch["channel.json"]).Estimate;
        }

        IChannel[] estimates = [.. File.ReadLines(Project.Case("lab", "flags.txt")).Select(Estimate)];
        Assert.InRange(estimates.Length, 14, 100);
        Assert.All(estimates, estimate => Assert.InRange(Nmse.Between(estimates[0], estimate), 0, 1e-12));
    }
}
