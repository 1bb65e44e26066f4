# Stand-ins for the cmdlets that pslp's scripts call, with the parameter sets that Microsoft documents for those calls.
# They keep a site's state, and refuse what a site refuses.
function New-Names { New-Object Collections.Hashtable ([StringComparer]::OrdinalIgnoreCase) }
$global:cm = @{ Groups = @{}; Boundaries = @{}; Fallbacks = @{}; Points = New-Names; Others = @(); Directory = New-Names; Threads = 5; Writes = 0; FailAt = -1; Next = 16777216 }

function Add-Write { if (++$cm.Writes -eq $cm.FailAt) { throw 'The provider is away.' } }
function Get-NalPath([string] $Name) { "[`"Display=\\$Name\`"]MSWNET:[`"SMS_SITE=P01`"]\\$Name\" }
function Find-Group([int] $Id) { if ($cm.Groups[$Id]) { $cm.Groups[$Id] } else { throw "There is no group $Id." } }
function Find-Boundary([int] $Id) { if ($cm.Boundaries[$Id]) { $cm.Boundaries[$Id] } else { throw "There is no boundary $Id." } }
function Assert-Forced([bool] $Force) { if (-not $Force) { throw 'This would ask for confirmation.' } }

function Get-CMBoundaryGroup { [CmdletBinding()] param() $cm.Groups.Values | Select-Object GroupID, Name, Description, Flags, DefaultSiteCode }

function New-CMBoundaryGroup {
    param([Parameter(Mandatory)] [ValidateLength(1, 255)] [string] $Name, [string] $Description)
    foreach ($group in $cm.Groups.Values) { if ($group.Name.Normalize().ToUpperInvariant().Equals($Name.Normalize().ToUpperInvariant())) { throw "$Name exists." } }
    Add-Write
    $id = ++$cm.Next
    $cm.Groups[$id] = [pscustomobject] @{ GroupID = $id; Name = $Name; Description = $Description; Flags = 0; DefaultSiteCode = ''; Servers = @(); Members = @() }
    $cm.Groups[$id] | Select-Object GroupID
}

function Set-CMBoundaryGroup {
    param([Parameter(Mandatory)] [string] $Id, [string] $Description, [string] $DefaultSiteCode, [string[]] $AddSiteSystemServerName, [string[]] $RemoveSiteSystemServerName,
        [bool] $AllowPeerDownload, [bool] $SubnetPeerDownloadOnly, [bool] $PreferDPOverPeer, [bool] $PreferCloudDPOverDP)
    $group = Find-Group $Id
    foreach ($name in $AddSiteSystemServerName) { if (-not (Get-CMSiteSystemServer $name) -or $group.Servers -contains $name) { throw "$name cannot be added." } }
    foreach ($name in $RemoveSiteSystemServerName) { if ($group.Servers -notcontains $name) { throw "$name is not in the group." } }
    if (($SubnetPeerDownloadOnly -or $PreferDPOverPeer) -and -not $AllowPeerDownload) { throw 'That needs -AllowPeerDownload.' }
    Add-Write
    $group.Servers = @($group.Servers + $AddSiteSystemServerName | Where-Object { $_ -and $RemoveSiteSystemServerName -notcontains $_ })
    foreach ($name in 'Description', 'DefaultSiteCode') { if ($PSBoundParameters.ContainsKey($name)) { $group.$name = $PSBoundParameters[$name] } }
    foreach ($flag in @{ AllowPeerDownload = 1; SubnetPeerDownloadOnly = 2; PreferDPOverPeer = 4; PreferCloudDPOverDP = 8 }.GetEnumerator()) {
        if (-not $PSBoundParameters.ContainsKey($flag.Key)) { continue }
        $group.Flags = $group.Flags -band -bnot $flag.Value
        if ($PSBoundParameters[$flag.Key] -xor $flag.Value -eq 1) { $group.Flags += $flag.Value }
    }
}

function Remove-CMBoundaryGroup {
    param([Parameter(Mandatory)] [string[]] $Id, [switch] $Force)
    $group = Find-Group $Id[0]
    Assert-Forced $Force; Add-Write
    $cm.Groups.Remove($group.GroupID)
    foreach ($key in @($cm.Fallbacks.Keys) -match $group.GroupID) { $cm.Fallbacks.Remove($key) }
}

function Get-CMBoundaryGroupSiteSystem {
    param([Parameter(Mandatory)] [string[]] $Id)
    foreach ($name in (Find-Group $Id[0]).Servers) { [pscustomobject] @{ GroupID = $Id[0]; ServerNALPath = Get-NalPath $name.ToUpperInvariant() } }
}

function Get-CMSiteSystemServer {
    param([Parameter(Position = 0)] [string] $SiteSystemServerName, [switch] $AllSite, [switch] $DisableWildcardHandling)
    if ($cm.Points[$SiteSystemServerName] -or $cm.Others -contains $SiteSystemServerName) { [pscustomobject] @{ NetworkOSPath = "\\$SiteSystemServerName" } }
}

function Get-CMBoundary {
    [CmdletBinding()] param([uint32] $BoundaryGroupId)
    if ($BoundaryGroupId) { foreach ($id in (Find-Group $BoundaryGroupId).Members) { $cm.Boundaries[$id] } } else { $cm.Boundaries.Values }
}

function New-CMBoundary {
    param([string] $Name, [Parameter(Mandatory)] [ValidateSet('IPSubnet', 'ADSite', 'IPV6Prefix', 'IPRange', 'Vpn')] [string] $Type, [Parameter(Mandatory)] [string] $Value)
    $number = [array]::IndexOf(('ipsubnet', 'adsite', 'ipv6prefix', 'iprange', 'vpn'), $Type.ToLowerInvariant())
    if ($Value -notmatch ('^[\d.]+/\d+$', '^\S{1,63}$', '^[\da-f:]+/64$', '^[\d.]+-[\d.]+$', '^(Auto:On|Name:.+|Description:.+)$')[$number]) { throw "$Value is no $Type." }
    # The site keeps no mask, spells a prefix in full, and a VPN in capitals.
    if ($number -eq 0) { $Value = $Value -replace '/.*' }
    if ($number -eq 2) { $Value = [BitConverter]::ToString(([ipaddress] ($Value -replace '/.*')).GetAddressBytes(), 0, 8) -replace '(..)-(..)', '$1$2' -replace '-', ':' }
    if ($number -eq 4) { $Value = $Value.ToUpperInvariant() }
    foreach ($old in $cm.Boundaries.Values) { if ($old.BoundaryType -eq $number -and $old.Value.Equals($Value, 'OrdinalIgnoreCase')) { throw "$Value exists." } }
    Add-Write
    $id = ++$cm.Next
    ($cm.Boundaries[$id] = [pscustomobject] @{ BoundaryID = $id; BoundaryType = $number; DisplayName = $Name; Value = $Value })
}

function Remove-CMBoundary {
    param([Parameter(Mandatory)] [string] $Id, [switch] $Force)
    $boundary = Find-Boundary $Id
    Assert-Forced $Force; Add-Write
    $cm.Boundaries.Remove($boundary.BoundaryID)
    foreach ($group in $cm.Groups.Values) { $group.Members = @($group.Members -ne $boundary.BoundaryID) }
}

function Add-CMBoundaryToGroup {
    param([Parameter(Mandatory)] [int] $BoundaryId, [Parameter(Mandatory)] [int] $BoundaryGroupId)
    $group, $null = (Find-Group $BoundaryGroupId), (Find-Boundary $BoundaryId)
    if ($group.Members -contains $BoundaryId) { throw 'It is a member already.' }
    Add-Write
    $group.Members += $BoundaryId
}

function Remove-CMBoundaryFromGroup {
    param([Parameter(Mandatory)] [int] $BoundaryId, [Parameter(Mandatory)] [int] $BoundaryGroupId, [switch] $Force)
    $group = Find-Group $BoundaryGroupId
    if ($group.Members -notcontains $BoundaryId) { throw 'It is no member.' }
    Assert-Forced $Force; Add-Write
    $group.Members = @($group.Members -ne $BoundaryId)
}

function Get-CMBoundaryGroupRelationship { [CmdletBinding()] param() $cm.Fallbacks.Values }

function Save-Fallback($Given, [bool] $Exists) {
    $from, $to = (Find-Group $Given.SourceGroupId).GroupID, (Find-Group $Given.DestinationGroupId).GroupID
    if ($from -eq $to -or $cm.Fallbacks.Contains("$from $to") -ne $Exists) { throw "The relationship $from $to cannot be saved so." }
    Add-Write
    $cm.Fallbacks["$from $to"] = [pscustomobject] @{
        SourceGroupID = $from; DestinationGroupID = $to
        FallbackDP = $Given.FallbackDPMinutes; FallbackMP = $Given.FallbackMPMinutes; FallbackSUP = $Given.FallbackSupMinutes; FallbackSMP = $Given.FallbackSmpMinutes
    }
}

function New-CMBoundaryGroupRelationship {
    param([Parameter(Mandatory)] [int] $SourceGroupId, [Parameter(Mandatory)] [int] $DestinationGroupId,
        [int] $FallbackDPMinutes, [int] $FallbackMPMinutes, [int] $FallbackSmpMinutes, [int] $FallbackSupMinutes)
    Save-Fallback $PSBoundParameters $false
}

function Set-CMBoundaryGroupRelationship {
    param([Parameter(Mandatory)] [int] $SourceGroupId, [Parameter(Mandatory)] [int] $DestinationGroupId,
        [int] $FallbackDPMinutes, [int] $FallbackMPMinutes, [int] $FallbackSmpMinutes, [int] $FallbackSupMinutes)
    Save-Fallback $PSBoundParameters $true
}

function Remove-CMBoundaryGroupRelationship {
    param([Parameter(Mandatory)] [int] $SourceGroupId, [int] $DestinationGroupId, [switch] $Force)
    if (-not $cm.Fallbacks["$SourceGroupId $DestinationGroupId"]) { throw 'There is no such relationship.' }
    Assert-Forced $Force; Add-Write
    $cm.Fallbacks.Remove("$SourceGroupId $DestinationGroupId")
}

function Get-CMDistributionPoint {
    [CmdletBinding()] param([switch] $AllSite)
    foreach ($point in $cm.Points.Values) {
        [pscustomobject] @{
            NetworkOSPath = "\\$($point.Name)"; SiteCode = 'P01'
            Props = @([pscustomobject] @{ PropertyName = 'IsPullDP'; Value = [int] ($point.Sources.Count -gt 0) })
            PropLists = [pscustomobject] @{ PropertyListName = 'SourceDistributionPoints'; Values = @($point.Sources | ForEach-Object { Get-NalPath $_ }) },
                [pscustomobject] @{ PropertyListName = 'SourceDPRanks'; Values = [string[]] $point.Ranks }
        }
    }
}

function Get-CMDistributionPointInfo { [CmdletBinding()] param([string] $SiteSystemServerName, [string] $SiteCode) [pscustomobject] @{ EnableLEDBAT = $cm.Points[$SiteSystemServerName].Ledbat } }

function Set-CMDistributionPoint {
    param([Parameter(Mandatory)] [string] $SiteSystemServerName, [ValidateSet('P01')] [string] $SiteCode, [bool] $EnableLedbat,
        [bool] $EnablePullDP, [string[]] $SourceDistributionPoint, [int[]] $SourceDPRank)
    $point = $cm.Points[$SiteSystemServerName]
    if (-not $point) { throw "$SiteSystemServerName is no distribution point." }
    if ($EnablePullDP -ne [bool] $SourceDistributionPoint -or $SourceDistributionPoint.Count -ne $SourceDPRank.Count) { throw 'A pull point needs sources, each with a rank.' }
    foreach ($name in $SourceDistributionPoint) { if (-not $cm.Points[$name] -or $name -eq $point.Name) { throw "$name cannot be a source." } }
    Add-Write
    if ($PSBoundParameters.ContainsKey('EnableLedbat')) { $point.Ledbat = $EnableLedbat }
    if ($PSBoundParameters.ContainsKey('EnablePullDP')) { $point.Sources, $point.Ranks = @($SourceDistributionPoint | Where-Object { $_ }), @($SourceDPRank | Where-Object { $_ }) }
}

function Get-CMSoftwareDistributionComponent {
    [CmdletBinding()] param([ValidateSet('P01')] [string] $SiteCode)
    [pscustomobject] @{ ComponentName = 'SMS_MULTICAST_SERVICE_POINT'; Props = @() }
    [pscustomobject] @{ ComponentName = 'SMS_DISTRIBUTION_MANAGER'; Props = @([pscustomobject] @{ PropertyName = 'Package Thread Limit'; Value = $cm.Threads }) }
}

function Set-CMSoftwareDistributionComponent {
    [CmdletBinding()] param([ValidateSet('P01')] [string] $SiteCode, [ValidateRange(1, 999)] [int] $MaximumThreadCountPerPackage)
    Add-Write
    $cm.Threads = $MaximumThreadCountPerPackage
}

function Get-SiteName([string] $Name) { "CN=$Name,CN=Sites,CN=Configuration,DC=example,DC=com" }

function Get-ADReplicationSiteLink {
    param([Parameter(Mandatory)] [string] $Filter)
    [pscustomobject] @{ Name = 'West'; Cost = 100; SitesIncluded = @((Get-SiteName 'HQ'), (Get-SiteName "K$([char] 0xf6)ln")) }
}

function Get-ADReplicationSite {
    param([Parameter(Mandatory)] [string] $Filter)
    foreach ($name in $cm.Directory.Keys) { [pscustomobject] @{ Name = $name; DistinguishedName = Get-SiteName $name } }
}

function Get-ADReplicationSubnet {
    param([Parameter(Mandatory)] [string] $Filter)
    foreach ($site in $cm.Directory.GetEnumerator()) { foreach ($prefix in $site.Value) { [pscustomobject] @{ Name = $prefix; Site = Get-SiteName $site.Key } } }
}

function Get-CimInstance {
    param([Parameter(Mandatory)] [string] $ClassName, [string] $Namespace, [string[]] $ComputerName, [string[]] $Property)
    switch ("$Namespace $ClassName") {
        'root\sms SMS_ProviderLocation' { [pscustomobject] @{ SiteCode = 'P01' } }
        'root\sms\site_P01 SMS_R_System' {
            [pscustomobject] @{ Name = 'PC1'; ADSiteName = 'HQ'; IPAddresses = @('10.1.0.1'); Active = 1; Obsolete = 0 }
            [pscustomobject] @{ Name = 'DP1'; ADSiteName = $null; IPAddresses = @('fe80::1', '10.2.0.1'); Active = 1; Obsolete = 0 }
        }
        'root\sms\site_P01 SMS_DistributionPointInfo' { [pscustomobject] @{ Name = 'dp1.example.com'; IsPXE = $true; PXEPassword = 'secret' } }
        default { throw "There is no $ClassName in $Namespace." }
    }
}
