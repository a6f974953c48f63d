using MaNotebooks.Channels;
using MaNotebooks.Display;
using MaNotebooks.Estimation;
using MaNotebooks.Evaluation;
using MaNotebooks.Sounding;

var channel = RandomChannel.Draw(paths: 3, seed: 1);
var pilots = new SimulatedSounder(channel, snrDb: 20).Measure(PilotPlan.Spread(128, RegionPair.Letter));
var estimate = RefinedEstimator.Estimate(pilots).Channel;
ChartFile.Write("angles.html", Charts.Angles("Angles", estimate, channel));

double nmseDb = Decibels.FromPower(Nmse.Between(channel, estimate));
Console.WriteLine($"NMSE {nmseDb:0.0} dB");
return nmseDb < -20 && File.Exists("angles.html") ? 0 : 1;
