<fix type="FIXT" major="1" minor="1" servicepack="0">
  <header>
    <field name="BeginString" required="Y" />
    <field name="BodyLength" required="Y" />
    <field name="MsgType" required="Y" />
    <field name="SenderCompID" required="Y" />
    <field name="TargetCompID" required="Y" />
    <field name="MsgSeqNum" required="Y" />
    <field name="PossDupFlag" required="N" />
    <field name="PossResend" required="N" />
    <field name="SendingTime" required="N" />
    <field name="OrigSendingTime" required="N" />
    <field name="ApplVerID" required="N" />
    <field name="OnBehalfOfCompID" required="N" />
    <field name="DeliverToCompID" required="N" />
  </header>
  <trailer>
    <field name="CheckSum" required="Y" />
  </trailer>
  <messages>
    <message name="Heartbeat" msgtype="0" msgcat="admin">
      <field name="TestReqID" required="N" />
    </message>
    <message name="TestRequest" msgtype="1" msgcat="admin">
      <field name="TestReqID" required="Y" />
    </message>
    <message name="ResendRequest" msgtype="2" msgcat="admin">
      <field name="BeginSeqNo" required="Y" />
      <field name="EndSeqNo" required="Y" />
    </message>
    <message name="Reject" msgtype="3" msgcat="admin">
      <field name="RefSeqNum" required="Y" />
      <field name="RefMsgType" required="N" />
      <field name="RefTagID" required="N" />
      <field name="SessionRejectReason" required="N" />
      <field name="Text" required="N" />
    </message>
    <message name="SequenceReset" msgtype="4" msgcat="admin">
      <field name="NewSeqNo" required="Y" />
      <field name="GapFillFlag" required="N" />
    </message>
    <message name="Logout" msgtype="5" msgcat="admin">
      <field name="SessionStatus" required="N" />
      <field name="Text" required="N" />
    </message>
    <message name="Logon" msgtype="A" msgcat="admin">
      <field name="EncryptMethod" required="Y" />
      <field name="HeartBtInt" required="Y" />
      <field name="ResetSeqNumFlag" required="N" />
      <field name="Password" required="N" />
      <field name="NewPassword" required="N" />
      <field name="SessionStatus" required="N" />
      <field name="DefaultApplVerID" required="Y" />
    </message>
  </messages>
  <components />
  <fields>
    <field number="7" name="BeginSeqNo" type="SEQNUM" />
    <field number="8" name="BeginString" type="STRING" />
    <field number="9" name="BodyLength" type="LENGTH" />
    <field number="10" name="CheckSum" type="STRING" />
    <field number="16" name="EndSeqNo" type="SEQNUM" />
    <field number="34" name="MsgSeqNum" type="SEQNUM" />
    <field number="35" name="MsgType" type="STRING" />
    <field number="36" name="NewSeqNo" type="SEQNUM" />
    <field number="43" name="PossDupFlag" type="BOOLEAN">
      <value enum="Y" description="POSSIBLE_DUPLICATE" />
      <value enum="N" description="ORIGINAL_TRANSMISSION" />
    </field>
    <field number="45" name="RefSeqNum" type="SEQNUM" />
    <field number="49" name="SenderCompID" type="STRING" />
    <field number="52" name="SendingTime" type="UTCTIMESTAMP" />
    <field number="56" name="TargetCompID" type="STRING" />
    <field number="58" name="Text" type="STRING" />
    <field number="97" name="PossResend" type="BOOLEAN">
      <value enum="Y" description="POSSIBLE_RESEND" />
      <value enum="N" description="ORIGINAL_TRANSMISSION" />
    </field>
    <field number="98" name="EncryptMethod" type="INT">
      <value enum="0" description="NONE" />
    </field>
    <field number="108" name="HeartBtInt" type="INT" />
    <field number="112" name="TestReqID" type="STRING" />
    <field number="115" name="OnBehalfOfCompID" type="STRING" />
    <field number="122" name="OrigSendingTime" type="UTCTIMESTAMP" />
    <field number="123" name="GapFillFlag" type="BOOLEAN">
      <value enum="Y" description="GAP_FILL" />
      <value enum="N" description="SEQUENCE_RESET" />
    </field>
    <field number="128" name="DeliverToCompID" type="STRING" />
    <field number="141" name="ResetSeqNumFlag" type="BOOLEAN">
      <value enum="Y" description="RESET_SEQUENCE_NUMBERS" />
      <value enum="N" description="KEEP_SEQUENCE_NUMBERS" />
    </field>
    <field number="371" name="RefTagID" type="INT" />
    <field number="372" name="RefMsgType" type="STRING" />
    <field number="373" name="SessionRejectReason" type="INT" />
    <field number="554" name="Password" type="STRING" />
    <field number="925" name="NewPassword" type="STRING" />
    <field number="1128" name="ApplVerID" type="STRING">
      <value enum="9" description="FIX50SP2" />
    </field>
    <field number="1137" name="DefaultApplVerID" type="STRING">
      <value enum="9" description="FIX50SP2" />
    </field>
    <field number="1409" name="SessionStatus" type="INT">
      <value enum="0" description="SESSION_ACTIVE" />
      <value enum="2" description="PASSWORD_DUE_TO_EXPIRE" />
      <value enum="3" description="NEW_PASSWORD_BREAKS_THE_POLICY" />
      <value enum="4" description="LOGOUT_COMPLETE" />
      <value enum="6" description="ACCOUNT_LOCKED" />
      <value enum="7" description="LOGONS_NOT_ALLOWED" />
      <value enum="8" description="PASSWORD_EXPIRED" />
      <value enum="100" description="OTHER" />
      <value enum="101" description="SESSION_LEVEL_FAILURE" />
      <value enum="102" description="LOGOUT_BY_MARKET_OPERATIONS" />
    </field>
  </fields>
</fix>
