# Stand-ins for the cmdlets that pslp's scripts call, with the parameter sets that Microsoft documents for those calls.
$global:cm = @{ Groups = @(); Boundaries = @(); Members = @(); Systems = @(); Fallbacks = @(); Sources = @{}; Writes = 0 }

function Find-Group([int] $Id) {
    $group = $global:cm.Groups | Where-Object GroupID -eq $Id
    if (-not $group) { throw "There is no group $Id." }
    $group
}

function Get-CMBoundaryGroup { [CmdletBinding()] param() $global:cm.Groups }

function New-CMBoundaryGroup {
    param([Parameter(Mandatory)] [string] $Name, [string] $Description)
    if ($global:cm.Groups.Name -contains $Name) { throw "$Name exists." }
    $global:cm.Writes++
    $global:cm.Groups += [pscustomobject] @{ GroupID = 100 + $global:cm.Groups.Count; Name = $Name }
    $global:cm.Groups[-1]
}

function Set-CMBoundaryGroup {
    param([Parameter(Mandatory)] [string] $Id, [string[]] $AddSiteSystemServerName)
    $global:cm.Writes++
    foreach ($name in $AddSiteSystemServerName) {
        $global:cm.Systems += [pscustomobject] @{ GroupID = (Find-Group $Id).GroupID; ServerNALPath = "[`"Display=\\$name\`"]MSWNET:[`"SMS_SITE=P01`"]\\$name\" }
    }
}

function Get-CMBoundaryGroupSiteSystem { param([Parameter(Mandatory)] [string[]] $Id) $global:cm.Systems | Where-Object { $Id -contains $_.GroupID } }

function Get-CMBoundary {
    [CmdletBinding()] param([uint32] $BoundaryGroupId)
    $ids = @($global:cm.Members | Where-Object GroupID -eq $BoundaryGroupId | ForEach-Object BoundaryID)
    $global:cm.Boundaries | Where-Object { -not $BoundaryGroupId -or $ids -contains $_.BoundaryID }
}

function New-CMBoundary {
    param([string] $Name, [Parameter(Mandatory)] [ValidateSet('ADSite')] [string] $Type, [Parameter(Mandatory)] [string] $Value)
    if ($global:cm.Boundaries.Value -contains $Value) { throw "$Value exists." }
    $global:cm.Writes++
    $global:cm.Boundaries += [pscustomobject] @{ BoundaryID = 500 + $global:cm.Boundaries.Count; BoundaryType = 1; DisplayName = $Name; Value = $Value }
    $global:cm.Boundaries[-1]
}

function Add-CMBoundaryToGroup {
    param([Parameter(Mandatory)] [int] $BoundaryId, [Parameter(Mandatory)] [int] $BoundaryGroupId)
    $global:cm.Writes++
    $boundary = $global:cm.Boundaries | Where-Object BoundaryID -eq $BoundaryId
    $global:cm.Members += [pscustomobject] @{ BoundaryID = $BoundaryId; GroupID = $BoundaryGroupId; Site = $boundary.Value; Group = (Find-Group $BoundaryGroupId).Name }
}

function Get-CMBoundaryGroupRelationship {
    [CmdletBinding()] param([int] $SourceGroupId, [int] $DestinationGroupId)
    $global:cm.Fallbacks | Where-Object { $_.SourceGroupID -eq $SourceGroupId -and $_.DestinationGroupID -eq $DestinationGroupId }
}

function New-CMBoundaryGroupRelationship {
    param([Parameter(Mandatory)] [int] $SourceGroupId, [Parameter(Mandatory)] [int] $DestinationGroupId,
        [int] $FallbackDPMinutes, [int] $FallbackMPMinutes, [int] $FallbackSmpMinutes, [int] $FallbackSupMinutes)
    $global:cm.Writes++
    $global:cm.Fallbacks += [pscustomobject] @{
        SourceGroupID = $SourceGroupId; DestinationGroupID = $DestinationGroupId; Site = (Find-Group $SourceGroupId).Name; Group = (Find-Group $DestinationGroupId).Name
    }
}

function Get-CMDistributionPoint {
    [CmdletBinding()] param([string] $SiteSystemServerName)
    $sources = @($global:cm.Sources[$SiteSystemServerName] | Where-Object { $_ })
    [pscustomobject] @{
        Props     = @([pscustomobject] @{ PropertyName = 'IsPullDP'; Value = [int] ($sources.Count -gt 0) })
        PropLists = @([pscustomobject] @{ PropertyListName = 'SourceDistributionPoints'; Values = @($sources | ForEach-Object { "[`"Display=\\$_\`"]MSWNET:\\$_\" }) })
    }
}

function Set-CMDistributionPoint {
    param([Parameter(Mandatory)] [string] $SiteSystemServerName, [bool] $EnablePullDP, [string[]] $SourceDistributionPoint, [int[]] $SourceDPRank)
    if (-not $EnablePullDP -or $SourceDistributionPoint.Count -ne $SourceDPRank.Count) { throw 'Each source needs a rank.' }
    $global:cm.Writes++
    $global:cm.Sources[$SiteSystemServerName] = $SourceDistributionPoint
}

function Get-SiteName([string] $Name) { "CN=$Name,CN=Sites,CN=Configuration,DC=example,DC=com" }

function Get-ADReplicationSiteLink {
    param([Parameter(Mandatory)] [string] $Filter)
    [pscustomobject] @{ Name = 'West'; Cost = 100; SitesIncluded = @((Get-SiteName 'HQ'), (Get-SiteName "K$([char] 0xf6)ln")) }
}

function Get-ADReplicationSubnet {
    param([Parameter(Mandatory)] [string] $Filter)
    [pscustomobject] @{ Name = '10.2.0.0/16'; Site = Get-SiteName "K$([char] 0xf6)ln" }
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
