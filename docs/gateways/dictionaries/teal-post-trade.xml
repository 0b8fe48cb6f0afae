<fix type="FIX" major="5" minor="0" servicepack="2">
  <header />
  <trailer />
  <messages>
    <message name="TradeCaptureReport" msgtype="AE" msgcat="app">
      <field name="ApplID" required="Y" />
      <field name="ApplSeqNum" required="Y" />
      <field name="ApplLastSeqNum" required="N" />
      <field name="ApplResendFlag" required="Y" />
      <field name="TradeRequestID" required="N" />
      <field name="LastRptRequested" required="N" />
      <field name="TradeReportID" required="Y" />
      <field name="TradeReportRefID" required="N" />
      <field name="TradeID" required="Y" />
      <field name="DecimalTVTIC" required="N" />
      <field name="TradeLinkID" required="Y" />
      <field name="TradeReportTransType" required="Y" />
      <field name="TradeReportType" required="N" />
      <field name="ExecType" required="Y" />
      <field name="MatchStatus" required="Y" />
      <field name="TradeHandlingInstr" required="N" />
      <field name="TrdType" required="Y" />
      <field name="TransactTime" required="Y" />
      <field name="OrigTradeDate" required="N" />
      <field name="LastQty" required="Y" />
      <field name="LastPx" required="Y" />
      <field name="GrossTradeAmt" required="Y" />
      <field name="MatchType" required="Y" />
      <field name="NovatedIndicator" required="Y" />
      <field name="Symbol" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="Currency" required="N" />
      <field name="SecurityExchange" required="N" />
      <group name="NoSides" required="Y">
        <field name="Side" required="Y" />
        <field name="SideExecID" required="N" />
        <group name="NoPartyIDs" required="Y">
          <field name="PartyID" required="Y" />
          <field name="PartyIDSource" required="Y" />
          <field name="PartyRole" required="Y" />
          <field name="PartyRoleQualifier" required="N" />
        </group>
        <field name="Account" required="N" />
        <field name="AccountType" required="Y" />
        <field name="AlgorithmicTradeIndicator" required="N" />
        <field name="OrderOrigination" required="N" />
        <group name="NoOrderAttributes" required="N">
          <field name="OrderAttributeType" required="Y" />
          <field name="OrderAttributeValue" required="Y" />
        </group>
        <field name="SideLiquidityInd" required="N" />
        <field name="ClOrdID" required="N" />
        <field name="OrderID" required="N" />
        <field name="OrderCapacity" required="Y" />
      </group>
      <field name="PegPriceType" required="N" />
      <field name="CrossID" required="N" />
      <field name="CrossType" required="N" />
      <field name="MarketID" required="N" />
      <field name="OwnerType" required="N" />
      <field name="TQLExecMethod" required="N" />
      <field name="TQLExecFee" required="N" />
      <field name="TQLSelfCrossed" required="N" />
      <group name="NoTrdRegPublications" required="N">
        <field name="TrdRegPublicationType" required="N" />
        <field name="TrdRegPublicationReason" required="N" />
      </group>
    </message>
    <message name="TradeCaptureReportRequest" msgtype="AD" msgcat="app">
      <field name="TradeRequestID" required="Y" />
      <field name="TradeRequestType" required="Y" />
      <field name="ExecType" required="N" />
      <field name="TrdType" required="N" />
      <field name="Symbol" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="Currency" required="N" />
      <field name="SecurityExchange" required="N" />
      <group name="NoSecurityAltID" required="N">
        <field name="SecurityAltID" required="Y" />
        <field name="SecurityAltIDSource" required="Y" />
      </group>
      <field name="Account" required="N" />
      <field name="Side" required="N" />
      <field name="ClOrdID" required="N" />
      <field name="OrderID" required="N" />
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="Y" />
        <field name="PartyIDSource" required="Y" />
        <field name="PartyRole" required="Y" />
      </group>
    </message>
    <message name="TradeCaptureReportRequestAck" msgtype="AQ" msgcat="app">
      <field name="TradeRequestID" required="Y" />
      <field name="TradeRequestType" required="Y" />
      <field name="TradeRequestStatus" required="Y" />
      <field name="TradeRequestResult" required="Y" />
      <field name="TotNumTradeReports" required="N" />
    </message>
    <message name="ApplicationMessageRequest" msgtype="BW" msgcat="app">
      <field name="ApplReqID" required="Y" />
      <field name="ApplReqType" required="Y" />
      <group name="NoApplIDs" required="Y">
        <field name="RefApplID" required="Y" />
        <field name="ApplBegSeqNum" required="N" />
        <field name="ApplEndSeqNum" required="N" />
      </group>
    </message>
    <message name="ApplicationMessageRequestAck" msgtype="BX" msgcat="app">
      <field name="ApplResponseID" required="Y" />
      <field name="ApplReqID" required="Y" />
      <field name="ApplReqType" required="Y" />
      <group name="NoApplIDs" required="Y">
        <field name="RefApplID" required="Y" />
        <field name="ApplBegSeqNum" required="N" />
        <field name="ApplEndSeqNum" required="N" />
        <field name="RefApplLastSeqNum" required="N" />
        <field name="ApplResponseError" required="N" />
      </group>
    </message>
    <message name="BusinessMessageReject" msgtype="j" msgcat="app">
      <field name="BusinessRejectRefID" required="N" />
      <field name="RefSeqNum" required="Y" />
      <field name="RefMsgType" required="Y" />
      <field name="RefTagID" required="N" />
      <field name="BusinessRejectReason" required="Y" />
      <field name="Text" required="N" />
    </message>
  </messages>
  <components />
  <fields>
    <field number="1" name="Account" type="STRING" />
    <field number="11" name="ClOrdID" type="STRING" />
    <field number="15" name="Currency" type="CURRENCY" />
    <field number="22" name="SecurityIDSource" type="STRING">
      <value enum="4" description="ISIN" />
    </field>
    <field number="31" name="LastPx" type="PRICE" />
    <field number="32" name="LastQty" type="QTY" />
    <field number="37" name="OrderID" type="STRING" />
    <field number="45" name="RefSeqNum" type="SEQNUM" />
    <field number="48" name="SecurityID" type="STRING" />
    <field number="54" name="Side" type="CHAR">
      <value enum="1" description="BUY" />
      <value enum="2" description="SELL" />
    </field>
    <field number="55" name="Symbol" type="STRING" />
    <field number="58" name="Text" type="STRING" />
    <field number="60" name="TransactTime" type="UTCTIMESTAMP" />
    <field number="150" name="ExecType" type="CHAR">
      <value enum="F" description="TRADE" />
      <value enum="H" description="TRADE_CANCEL" />
    </field>
    <field number="207" name="SecurityExchange" type="EXCHANGE" />
    <field number="371" name="RefTagID" type="INT" />
    <field number="372" name="RefMsgType" type="STRING" />
    <field number="379" name="BusinessRejectRefID" type="STRING" />
    <field number="380" name="BusinessRejectReason" type="INT" />
    <field number="381" name="GrossTradeAmt" type="AMT" />
    <field number="447" name="PartyIDSource" type="CHAR">
      <value enum="D" description="PROPRIETARY_CODE" />
      <value enum="P" description="SHORT_CODE" />
    </field>
    <field number="448" name="PartyID" type="STRING" />
    <field number="452" name="PartyRole" type="INT">
      <value enum="1" description="EXECUTING_FIRM" />
      <value enum="7" description="ENTERING_FIRM" />
      <value enum="17" description="COUNTERPARTY_FIRM" />
      <value enum="24" description="CLEARING_ORGANISATION" />
      <value enum="76" description="TRADER_GROUP" />
      <value enum="100" description="TRADER_ID" />
      <value enum="3" description="CLIENT_ID" />
      <value enum="12" description="EXECUTING_TRADER" />
      <value enum="122" description="INVESTMENT_DECISION_MAKER" />
    </field>
    <field number="453" name="NoPartyIDs" type="NUMINGROUP" />
    <field number="454" name="NoSecurityAltID" type="NUMINGROUP" />
    <field number="455" name="SecurityAltID" type="STRING" />
    <field number="456" name="SecurityAltIDSource" type="STRING">
      <value enum="4" description="ISIN" />
    </field>
    <field number="487" name="TradeReportTransType" type="INT">
      <value enum="0" description="NEW" />
      <value enum="1" description="CANCEL" />
    </field>
    <field number="522" name="OwnerType" type="INT">
      <value enum="0" description="NEITHER" />
      <value enum="1" description="RETAIL" />
      <value enum="2" description="RETAIL_LIQUIDITY_PROVIDER" />
    </field>
    <field number="528" name="OrderCapacity" type="CHAR">
      <value enum="A" description="AOTC" />
      <value enum="P" description="DEAL" />
      <value enum="R" description="MTCH" />
    </field>
    <field number="548" name="CrossID" type="STRING" />
    <field number="549" name="CrossType" type="INT">
      <value enum="6" description="INTERNAL_BTF" />
      <value enum="8" description="COMMITTED_BTF" />
    </field>
    <field number="552" name="NoSides" type="NUMINGROUP" />
    <field number="568" name="TradeRequestID" type="STRING" />
    <field number="569" name="TradeRequestType" type="INT">
      <value enum="0" description="ALL_TRADES" />
      <value enum="1" description="MATCHING_THE_CRITERIA" />
    </field>
    <field number="571" name="TradeReportID" type="STRING" />
    <field number="572" name="TradeReportRefID" type="STRING" />
    <field number="573" name="MatchStatus" type="CHAR">
      <value enum="0" description="MATCHED" />
      <value enum="1" description="UNMATCHED" />
    </field>
    <field number="574" name="MatchType" type="STRING">
      <value enum="4" description="AUTOMATIC" />
    </field>
    <field number="581" name="AccountType" type="INT">
      <value enum="1" description="CLIENT" />
      <value enum="3" description="HOUSE" />
    </field>
    <field number="748" name="TotNumTradeReports" type="INT" />
    <field number="749" name="TradeRequestResult" type="INT">
      <value enum="0" description="SUCCESSFUL" />
      <value enum="9" description="NOT_AUTHORISED" />
      <value enum="100" description="CANNOT_MATCH_SELECTION_CRITERIA" />
      <value enum="200" description="REQUEST_LIMIT_FOR_DAY_REACHED" />
    </field>
    <field number="750" name="TradeRequestStatus" type="INT">
      <value enum="0" description="ACCEPTED" />
      <value enum="2" description="REJECTED" />
    </field>
    <field number="820" name="TradeLinkID" type="STRING" />
    <field number="828" name="TrdType" type="INT" />
    <field number="856" name="TradeReportType" type="INT">
      <value enum="0" description="SUBMIT" />
      <value enum="7" description="TRADE_BREAK" />
    </field>
    <field number="912" name="LastRptRequested" type="BOOLEAN">
      <value enum="Y" description="LAST_MESSAGE" />
    </field>
    <field number="1003" name="TradeID" type="STRING" />
    <field number="1094" name="PegPriceType" type="INT">
      <value enum="0" description="DEFAULT_MIDPOINT" />
      <value enum="1" description="CLOSING_PRICE" />
      <value enum="2" description="MIDPOINT" />
      <value enum="10" description="BEST_BID" />
      <value enum="11" description="BEST_OFFER" />
    </field>
    <field number="1123" name="TradeHandlingInstr" type="CHAR">
      <value enum="0" description="TRADE_CONFIRMATION" />
    </field>
    <field number="1125" name="OrigTradeDate" type="UTCTIMESTAMP" />
    <field number="1180" name="ApplID" type="STRING" />
    <field number="1181" name="ApplSeqNum" type="SEQNUM" />
    <field number="1182" name="ApplBegSeqNum" type="SEQNUM" />
    <field number="1183" name="ApplEndSeqNum" type="SEQNUM" />
    <field number="1301" name="MarketID" type="EXCHANGE" />
    <field number="1346" name="ApplReqID" type="STRING" />
    <field number="1347" name="ApplReqType" type="INT">
      <value enum="0" description="RETRANSMISSION" />
      <value enum="2" description="LAST_APPLSEQNUM" />
    </field>
    <field number="1350" name="ApplLastSeqNum" type="SEQNUM" />
    <field number="1351" name="NoApplIDs" type="NUMINGROUP" />
    <field number="1352" name="ApplResendFlag" type="BOOLEAN">
      <value enum="Y" description="RETRANSMISSION" />
      <value enum="N" description="ORIGINAL_TRANSMISSION" />
    </field>
    <field number="1353" name="ApplResponseID" type="STRING" />
    <field number="1354" name="ApplResponseError" type="INT">
      <value enum="0" description="NO_SUCH_PARTITION" />
      <value enum="1" description="TRADES_NOT_AVAILABLE" />
    </field>
    <field number="1355" name="RefApplID" type="STRING" />
    <field number="1357" name="RefApplLastSeqNum" type="SEQNUM" />
    <field number="1427" name="SideExecID" type="STRING" />
    <field number="1444" name="SideLiquidityInd" type="INT">
      <value enum="1" description="ADDED" />
      <value enum="2" description="REMOVED" />
      <value enum="4" description="AUCTION" />
      <value enum="8" description="BTF" />
      <value enum="9" description="BLOCK_DISCOVERY" />
      <value enum="10" description="DARK_UNCROSS" />
    </field>
    <field number="1724" name="OrderOrigination" type="INT">
      <value enum="5" description="DIRECT_ELECTRONIC_ACCESS" />
    </field>
    <field number="2376" name="PartyRoleQualifier" type="INT">
      <value enum="22" description="ALGORITHM" />
      <value enum="23" description="FIRM" />
      <value enum="24" description="NATURAL_PERSON" />
    </field>
    <field number="2593" name="NoOrderAttributes" type="NUMINGROUP" />
    <field number="2594" name="OrderAttributeType" type="INT">
      <value enum="2" description="LIQUIDITY_PROVISION" />
      <value enum="4" description="ALGORITHM" />
    </field>
    <field number="2595" name="OrderAttributeValue" type="STRING">
      <value enum="Y" description="YES" />
      <value enum="N" description="NO" />
    </field>
    <field number="2667" name="AlgorithmicTradeIndicator" type="INT">
      <value enum="1" description="ALGORITHMIC" />
    </field>
    <field number="2668" name="NoTrdRegPublications" type="NUMINGROUP" />
    <field number="2669" name="TrdRegPublicationType" type="INT">
      <value enum="0" description="PRE_TRADE_TRANSPARENCY_WAIVER" />
    </field>
    <field number="2670" name="TrdRegPublicationReason" type="INT">
      <value enum="3" description="RFPT" />
      <value enum="17" description="NETW" />
    </field>
    <field number="9009" name="TQLSelfCrossed" type="INT">
      <value enum="0" description="NO" />
      <value enum="1" description="YES" />
    </field>
    <field number="9012" name="TQLExecMethod" type="INT">
      <value enum="100" description="FLOW" />
      <value enum="200" description="BLOCK" />
    </field>
    <field number="9013" name="TQLExecFee" type="AMT" />
    <field number="20111" name="NovatedIndicator" type="INT">
      <value enum="0" description="INTERNALISED" />
      <value enum="1" description="SENT_TO_CLEARING" />
    </field>
    <field number="27020" name="DecimalTVTIC" type="STRING" />
  </fields>
</fix>
