using TcamSim.Networking;

namespace TcamSim.OutsideDesign.Tests;

/// <summary>The C# in the page on classification.</summary>
public sealed class ClassifierExamples
{
    [Fact]
    public void A_classifier_takes_a_new_rule()
    {
        RuleTable table = Samples.AccessList(rules: 300);
        IClassifier classifier = Classifiers.Create("pseudo-tcam", table);
        var telnet = new Rule { DestinationPorts = [new(23, 23)], Protocol = 6, ProtocolCare = 0xFF };
        long cycles = classifier.Apply(RuleUpdate.Insert(number: 300, telnet, before: 0));
        int? rule = classifier.Search(new FiveTuple(IpFamily.V4, 0x0A000001, 0x0A000002, 49152, 23, 6).ToKey()).Rule; // 300

        (rule, cycles).Should().Be((300, (long)classifier.Activity["writes"]));
    }
}
