AWSTemplateFormatVersion: '2010-09-09'
Transform: AWS::Serverless-2016-10-31
Description: Gangway, merchant onboarding from first contact to ready-to-sell

# The local runner reads this file too: its routes, table, queues, settings and policies are the ones below.
# `gangway generate` writes the two marked regions from the declarations in functions/src.

Parameters:
  FirstAdminEmail:
    Type: String
    Default: ''
    Description: Who is invited as the first platform admin. Ignored once there is one.
    AllowedPattern: '( *[\w!#$%&''*+/=?^`{|}~-]+(\.[\w!#$%&''*+/=?^`{|}~-]+)*@(([A-Za-z0-9-]|[^\x00-\x7F])+\.)+([A-Za-z0-9-]|[^\x00-\x7F]){2,} *)?'
    ConstraintDescription: must be one address, such as admin@example.com
  MailFrom:
    Type: String
    Description: The address that mail is sent from.
    AllowedPattern: '[^@\s<>]+@[^@\s<>]+'
    ConstraintDescription: must be one address, such as no-reply@example.com
  MailIdentity:
    Type: String
    Default: ''
    Description: A domain or address for the stack to register with SES. Empty if MailFrom is already verified there.
    AllowedPattern: '(([^@\s<>,]+@)?([\w-]+\.)+[\w-]+)?'
    ConstraintDescription: must be one domain or address, such as example.com
  ReviewDays:
    Type: String
    Default: '2'
    Description: The working days that applicants are told a review usually takes.
    AllowedPattern: '[1-9][0-9]?'
    ConstraintDescription: must be a whole number from 1 to 99
  SupportEmail:
    Type: String
    Default: ''
    Description: The address that applicants are told to write to.
    AllowedPattern: '([^@]+@[^@]+)?'
    ConstraintDescription: must be one address, such as help@example.com
  AlarmEmail:
    Type: String
    Default: ''
    Description: Who is mailed when an alarm fires.
    AllowedPattern: '([^@\s<>,]+@[^@\s<>,]+)?'
    ConstraintDescription: must be one address, such as ops@example.com
  DomainName:
    Type: String
    Default: ''
    Description: A host name for the distribution. Needs CertificateArn.
    AllowedPattern: '(([a-z0-9-]+\.)+[a-z0-9-]+)?'
    ConstraintDescription: must be a host name alone, in lower case, such as onboard.example.com
  CertificateArn:
    Type: String
    Default: ''
    Description: An ACM certificate in us-east-1 for DomainName.
    AllowedPattern: '(arn:aws:acm:us-east-1:\d{12}:certificate/[\w-]+)?'
    ConstraintDescription: must be the ARN of an ACM certificate in us-east-1, as CloudFront takes no other
  AppUrl:
    Type: String
    Default: ''
    Description: Where links in mail point. Empty means the distribution.
    AllowedPattern: '( *https?://[^\s/?#]+[^\s?#]* *)?'
    ConstraintDescription: must be a URL with no query, such as https://app.example.com
  AllowedOrigins:
    Type: String
    Default: ''
    Description: Other web origins that may call the API and that hosted links may return to, comma-separated.
    AllowedPattern: '( *[a-z][a-z0-9+.-]*://([a-z0-9._-]+|\[[0-9a-f:]+\])(:(\d{4,5}|[1-35-9]\d\d|4[0-35-9]\d|44[0-24-9]|8[1-9]|[1-79]\d))? *(, *\b|$))*'
    ConstraintDescription: must list origins as a browser sends them, such as https://shop.example.com, in lower case and with no path, trailing slash, wildcard or port 80 or 443
  BrandName: {Type: String, Default: Gangway, Description: The name in pages and mail.}
  BrandLogoUrl:
    Type: String
    Default: ''
    Description: An https URL of the logo.
    AllowedPattern: '( *(https://|http://(localhost|127\.0\.0\.1)[:/]|/)[^\s;,]+ *)?'
    ConstraintDescription: must be an https URL with no space, comma or semicolon, as it goes in the content security policy
  BrandColor:
    Type: String
    Default: ''
    Description: 'The accent colour, as #rrggbb.'
    AllowedPattern: '( *#?([0-9A-Fa-f]{3}){1,2} *)?'
    ConstraintDescription: 'must be a colour such as #1f6feb'
  SignupLimit: {Type: Number, Default: 3, MinValue: 1, Description: Public signups from one address in an hour.}
  LoginLimit: {Type: Number, Default: 10, MinValue: 1, Description: Wrong passwords for one account from one IP address in 15 minutes.}
  LoginAddressLimit: {Type: Number, Default: 100, MinValue: 1, Description: Sign-in attempts from one address in 15 minutes.}
  SignupStages:
    Type: String
    Default: 'kyc_review,screening,contract,mdr_assign'
    Description: Review stages of a public signup.
    AllowedPattern: '(?i)[ ,]*((kyc_review|screening|contract|mdr_assign) *(,[ ,]*|$))*'
    ConstraintDescription: must list only kyc_review, screening, contract and mdr_assign, with commas
  WizardStages:
    Type: String
    Default: 'kyc_review,screening'
    Description: Review stages of a wizard application.
    AllowedPattern: '(?i)[ ,]*((kyc_review|screening|contract|mdr_assign) *(,[ ,]*|$))*'
    ConstraintDescription: must list only kyc_review, screening, contract and mdr_assign, with commas
  OwnershipRegime:
    Type: String
    Default: ''
    Description: Whose rule says who is a beneficial owner (us, eu or uk). Empty follows each business's country.
    AllowedPattern: '(?i) *(us|eu|uk)? *'
    ConstraintDescription: must be us, eu, uk or empty
  AccountStages:
    Type: String
    Default: ''
    Description: Review stages of an account that asks for the client role.
    AllowedPattern: '(?i)[ ,]*((kyc_review|screening|contract|mdr_assign) *(,[ ,]*|$))*'
    ConstraintDescription: must list only kyc_review, screening, contract and mdr_assign, with commas
  StaffStages:
    Type: String
    Default: ''
    Description: Review stages of an organization that staff set up.
    AllowedPattern: '(?i)[ ,]*((kyc_review|screening|contract|mdr_assign) *(,[ ,]*|$))*'
    ConstraintDescription: must list only kyc_review, screening, contract and mdr_assign, with commas
  SecondPersonFor:
    Type: String
    Default: ''
    Description: Decisions that need a second member of staff, comma-separated.
    AllowedPattern: '(?i)[ ,]*((clear_hit|approve_high_risk|change_bank_account) *(,[ ,]*|$))*'
    ConstraintDescription: must list only clear_hit, approve_high_risk and change_bank_account, with commas
  SecondPersonWaitHours: {Type: Number, Default: 24, MinValue: 0, MaxValue: 8760, Description: How long a new member of staff cannot be the second person to the admin who brought them in.}
  HighRiskScore: {Type: Number, Default: 70, MinValue: 0, MaxValue: 100, Description: The risk score from which a case is high risk.}
  AnswerDays: {Type: Number, Default: 30, MinValue: 1, MaxValue: 365, Description: 'The days that a live business has for a periodic review, or for a request that names no deadline.'}
  ExpiryNoticeDays: {Type: Number, Default: 45, MinValue: 1, MaxValue: 365, Description: How many days before a document expires its renewal is asked for.}
  ReviewMonthsLow: {Type: Number, Default: 60, MinValue: 0, MaxValue: 240, Description: The months between periodic reviews at low risk. 0 is never.}
  ReviewMonthsMedium: {Type: Number, Default: 36, MinValue: 0, MaxValue: 240, Description: 'The same at medium risk, and for an unrated business.'}
  ReviewMonthsHigh: {Type: Number, Default: 12, MinValue: 0, MaxValue: 240, Description: 'The same at high risk, and for an unrated business with a high score.'}
  RetentionYears:
    Type: String
    Default: ''
    Description: 'Years that an ended case is kept, by country, such as US=7,*=6. Empty means 10 in SA and 5 elsewhere.'
    AllowedPattern: '[ ,]*(([A-Za-z]{2}|\*) *= *[1-9]\d? *(,[ ,]*|$))*'
    ConstraintDescription: must list periods of 1 to 99 years such as US=7, with commas, and * for every other country
  WhenRetentionEnds: {Type: String, Default: list, AllowedValues: [list, erase], Description: Whether a case whose period has ended is only listed for an admin or is erased.}
  DraftReminderDays: {Type: Number, Default: 30, MinValue: 0, MaxValue: 3650, Description: Days that a draft lies idle before its reminder. 0 neither reminds nor erases.}
  DraftErasureDays: {Type: Number, Default: 30, MinValue: 1, MaxValue: 3650, Description: Days from that reminder until the draft is erased.}
  AdminEmailDomain:
    Type: String
    Default: ''
    Description: The mail domain whose users may ask to become admins.
    AllowedPattern: '( *@?([A-Za-z0-9-]+\.)+[A-Za-z0-9-]+ *)?'
    ConstraintDescription: must be one domain in its ASCII form, such as example.com
  TermsVersion: {Type: String, Default: '1', Description: The version of the terms that merchants accept.}
  TermsUrl:
    Type: String
    Default: ''
    Description: Where the terms are published.
    AllowedPattern: '(?i)( *(https?://\S|/([^/\\]|$)).*)?'
    ConstraintDescription: must be a URL such as https://example.com/terms
  FeeDetailsUrl:
    Type: String
    Default: ''
    Description: Where the fees are published.
    AllowedPattern: '(?i)( *https?://\S.*)?'
    ConstraintDescription: must be a URL such as https://example.com/fees
  TransactionsUrl:
    Type: String
    Default: ''
    Description: Your transactions page that the dashboard links to.
    AllowedPattern: '(?i)( *(https?://\S|/([^/\\]|$)).*)?'
    ConstraintDescription: must be a URL such as https://example.com/transactions
  PayoutsUrl:
    Type: String
    Default: ''
    Description: Your payouts page that the dashboard links to.
    AllowedPattern: '(?i)( *(https?://\S|/([^/\\]|$)).*)?'
    ConstraintDescription: must be a URL such as https://example.com/payouts
  ClerkIssuer:
    Type: String
    Default: ''
    Description: The issuer of your Clerk tokens. Empty turns Clerk off.
    AllowedPattern: '( *(https://[^\s/?#]+|http://(localhost|127\.0\.0\.1|\[::1\])(:\d+)?)(/[^\s?#]*)? *)?'
    ConstraintDescription: must be an https URL with no query
  ClerkAuthorizedParties:
    Type: String
    Default: ''
    Description: Origins besides the app that may hold Clerk tokens, comma-separated.
    AllowedPattern: '[ ,]*([a-z][a-z0-9+.-]*://([a-z0-9._-]+|\[[0-9a-f:]+\])(:(\d{4,5}|[1-35-9]\d\d|4[0-35-9]\d|44[0-24-9]|8[1-9]|[1-79]\d))?/* *(,[ ,]*|$))*'
    ConstraintDescription: must list origins such as https://app.example.com, in lower case and with no path, wildcard or port 80 or 443
  ClerkApiUrl:
    Type: String
    Default: 'https://api.clerk.com/v1'
    Description: The Clerk Backend API.
    AllowedPattern: '( *(https://[^\s/?#]+|http://(localhost|127\.0\.0\.1|\[::1\])(:\d+)?)(/[^\s?#]*)? *)?'
    ConstraintDescription: must be an https URL with no query
  SupabaseIssuer:
    Type: String
    Default: ''
    Description: The issuer of your Supabase tokens. Empty turns Supabase off.
    AllowedPattern: '( *(https://[^\s/?#]+|http://(localhost|127\.0\.0\.1|\[::1\])(:\d+)?)(/[^\s?#]*)? *)?'
    ConstraintDescription: must be an https URL with no query
  SupabaseAlgorithm: {Type: String, Default: ES256, AllowedValues: [ES256, RS256, HS256], Description: How Supabase signs its tokens.}
  SupabaseConfirmsEmail: {Type: String, Default: 'false', AllowedValues: ['true', 'false'], Description: Whether the Supabase project makes users confirm their address.}
  SupabasePublishableKey: {Type: String, Default: '', Description: The publishable key of the Supabase project.}
  OidcIssuer:
    Type: String
    Default: ''
    Description: Any other OpenID Connect issuer. Empty turns it off.
    AllowedPattern: '( *(https://[^\s/?#]+|http://(localhost|127\.0\.0\.1|\[::1\])(:\d+)?)(/[^\s?#]*)? *)?'
    ConstraintDescription: must be an https URL with no query
  OidcAudience: {Type: String, Default: '', Description: The audience that its tokens must name.}
  OidcAlgorithm: {Type: String, Default: RS256, AllowedValues: [RS256, PS256, ES256, EdDSA], Description: How it signs its tokens.}
  OidcClientId: {Type: String, Default: '', Description: The client as which the pages sign in there. Empty offers no single sign-on.}
  OidcName: {Type: String, Default: '', MaxLength: 40, Description: What the sign-in button calls it. Empty is SSO.}
  PasswordSignIn: {Type: String, Default: 'true', AllowedValues: ['true', 'false'], Description: 'False hides passwords on the pages, and refuses them in the API.'}
  FinixApiUrl:
    Type: String
    Default: 'https://finix.sandbox-payments-api.com'
    Description: The Finix sandbox or live API.
    AllowedPattern: '( *(https://[^\s/?#]+|http://(localhost|127\.0\.0\.1|\[::1\])(:\d+)?)(/[^\s?#]*)? *)?'
    ConstraintDescription: must be an https URL with no query
  FinixProcessor: {Type: String, Default: DUMMY_V1, Description: The processor that Finix assigned to you.}
  FinixMaxTransactionAmount: {Type: Number, Default: 1000000, MinValue: 1, Description: 'The largest payment that a Finix merchant may take, in cents.'}
  ApiRateLimit: {Type: Number, Default: 200, MinValue: 0, Description: Requests a second that each route accepts.}
  ApiBurstLimit: {Type: Number, Default: 400, MinValue: 0, Description: Requests that each route accepts in a burst.}
  LogRetentionDays:
    Type: Number
    Default: 90
    AllowedValues: [7, 14, 30, 60, 90, 180, 365, 731, 1827, 3653]
    Description: How long logs are kept.

# A parameter that would be ignored is refused. `make deploy` before its build, and the local runner, apply these too.
Rules:
  Domain:
    RuleCondition: !Not [!Equals [!Ref DomainName, '']]
    Assertions:
      - {Assert: !Not [!Equals [!Ref CertificateArn, '']], AssertDescription: DomainName needs CertificateArn}
  NoDomain:
    RuleCondition: !Equals [!Ref DomainName, '']
    Assertions:
      - {Assert: !Equals [!Ref CertificateArn, ''], AssertDescription: CertificateArn needs DomainName}
  NoClerk:
    RuleCondition: !Equals [!Ref ClerkIssuer, '']
    Assertions:
      - {Assert: !Equals [!Ref ClerkAuthorizedParties, ''], AssertDescription: ClerkAuthorizedParties needs ClerkIssuer}
  NoSupabase:
    RuleCondition: !Equals [!Ref SupabaseIssuer, '']
    Assertions:
      - {Assert: !Equals [!Ref SupabaseAlgorithm, ES256], AssertDescription: SupabaseAlgorithm needs SupabaseIssuer}
      - {Assert: !Equals [!Ref SupabaseConfirmsEmail, 'false'], AssertDescription: SupabaseConfirmsEmail needs SupabaseIssuer}
      - {Assert: !Equals [!Ref SupabasePublishableKey, ''], AssertDescription: SupabasePublishableKey needs SupabaseIssuer}
  SupabaseConfirms:
    RuleCondition: !Equals [!Ref SupabaseConfirmsEmail, 'true']
    Assertions:
      - {Assert: !Not [!Equals [!Ref SupabasePublishableKey, '']], AssertDescription: SupabaseConfirmsEmail needs SupabasePublishableKey}
  Oidc:
    RuleCondition: !Not [!Equals [!Ref OidcIssuer, '']]
    Assertions:
      - {Assert: !Or [!Not [!Equals [!Ref OidcAudience, '']], !Not [!Equals [!Ref OidcClientId, '']]], AssertDescription: OidcIssuer needs OidcAudience or OidcClientId}
  NoOidcClient:
    RuleCondition: !Equals [!Ref OidcClientId, '']
    Assertions:
      - {Assert: !Equals [!Ref OidcName, ''], AssertDescription: OidcName needs OidcClientId}
      - {Assert: !Equals [!Ref PasswordSignIn, 'true'], AssertDescription: Switching PasswordSignIn off needs OidcClientId}
  NoOidc:
    RuleCondition: !Equals [!Ref OidcIssuer, '']
    Assertions:
      - {Assert: !Equals [!Ref OidcAudience, ''], AssertDescription: OidcAudience needs OidcIssuer}
      - {Assert: !Equals [!Ref OidcClientId, ''], AssertDescription: OidcClientId needs OidcIssuer}
      - {Assert: !Equals [!Ref OidcAlgorithm, RS256], AssertDescription: OidcAlgorithm needs OidcIssuer}

Conditions:
  HasFirstAdmin: !Not [!Equals [!Ref FirstAdminEmail, '']]
  HasMailIdentity: !Not [!Equals [!Ref MailIdentity, '']]
  HasAlarmEmail: !Not [!Equals [!Ref AlarmEmail, '']]
  HasDomain: !And [!Not [!Equals [!Ref DomainName, '']], !Not [!Equals [!Ref CertificateArn, '']]]
  HasAppUrl: !Not [!Equals [!Ref AppUrl, '']]
  HasAllowedOrigins: !Not [!Equals [!Ref AllowedOrigins, '']]
  # Roles get what a way of signing in needs only where it is on.
  HasClerkSignIn: !Not [!Equals [!Ref ClerkIssuer, '']]
  HasOutsideSignIn: !Or [!Condition HasClerkSignIn, !Not [!Equals [!Ref SupabaseIssuer, '']], !Not [!Equals [!Ref OidcIssuer, '']]]
  HasSharedSecretSignIn: !And [!Not [!Equals [!Ref SupabaseIssuer, '']], !Equals [!Ref SupabaseAlgorithm, HS256]]

Globals:
  Function:
    CodeUri: functions
    Handler: bootstrap
    Runtime: provided.al2023
    Architectures: [x86_64]
    LoggingConfig: {LogGroup: !Ref FunctionLogs}
    Environment:
      Variables:
        TABLE_NAME: !Ref Table
        BUCKET_NAME: !Ref Files
        APP_URL: !If [HasAppUrl, !Ref AppUrl, !If [HasDomain, !Sub 'https://${DomainName}', !Sub 'https://${DistributionHost}']]
        ALLOWED_ORIGINS: !Ref AllowedOrigins
        FIRST_ADMIN_EMAIL: !Ref FirstAdminEmail
        MAIL_FROM: !Ref MailFrom
        SUPPORT_EMAIL: !Ref SupportEmail
        REVIEW_DAYS: !Ref ReviewDays
        BRAND_NAME: !Ref BrandName
        BRAND_LOGO_URL: !Ref BrandLogoUrl
        BRAND_COLOR: !Ref BrandColor
        SIGNUP_LIMIT: !Ref SignupLimit
        LOGIN_LIMIT: !Ref LoginLimit
        LOGIN_ADDRESS_LIMIT: !Ref LoginAddressLimit
        SIGNUP_STAGES: !Ref SignupStages
        WIZARD_STAGES: !Ref WizardStages
        OWNERSHIP_REGIME: !Ref OwnershipRegime
        ACCOUNT_STAGES: !Ref AccountStages
        STAFF_STAGES: !Ref StaffStages
        SECOND_PERSON_FOR: !Ref SecondPersonFor
        SECOND_PERSON_WAIT_HOURS: !Ref SecondPersonWaitHours
        HIGH_RISK_SCORE: !Ref HighRiskScore
        ANSWER_DAYS: !Ref AnswerDays
        EXPIRY_NOTICE_DAYS: !Ref ExpiryNoticeDays
        REVIEW_MONTHS_LOW: !Ref ReviewMonthsLow
        REVIEW_MONTHS_MEDIUM: !Ref ReviewMonthsMedium
        REVIEW_MONTHS_HIGH: !Ref ReviewMonthsHigh
        ADMIN_EMAIL_DOMAIN: !Ref AdminEmailDomain
        RETENTION_YEARS: !Ref RetentionYears
        WHEN_RETENTION_ENDS: !Ref WhenRetentionEnds
        DRAFT_REMINDER_DAYS: !Ref DraftReminderDays
        DRAFT_ERASURE_DAYS: !Ref DraftErasureDays
        TERMS_VERSION: !Ref TermsVersion
        TERMS_URL: !Ref TermsUrl
        FEE_DETAILS_URL: !Ref FeeDetailsUrl
        TRANSACTIONS_URL: !Ref TransactionsUrl
        PAYOUTS_URL: !Ref PayoutsUrl
        CLERK_ISSUER: !Ref ClerkIssuer
        CLERK_AUTHORIZED_PARTIES: !Ref ClerkAuthorizedParties
        CLERK_API_URL: !Ref ClerkApiUrl
        SUPABASE_ISSUER: !Ref SupabaseIssuer
        SUPABASE_ALGORITHM: !Ref SupabaseAlgorithm
        SUPABASE_CONFIRMS_EMAIL: !Ref SupabaseConfirmsEmail
        SUPABASE_PUBLISHABLE_KEY: !Ref SupabasePublishableKey
        OIDC_ISSUER: !Ref OidcIssuer
        OIDC_AUDIENCE: !Ref OidcAudience
        OIDC_ALGORITHM: !Ref OidcAlgorithm
        OIDC_CLIENT_ID: !Ref OidcClientId
        OIDC_NAME: !Ref OidcName
        PASSWORD_SIGN_IN: !Ref PasswordSignIn
        FINIX_API_URL: !Ref FinixApiUrl
        FINIX_PROCESSOR: !Ref FinixProcessor
        FINIX_MAX_TRANSACTION_AMOUNT: !Ref FinixMaxTransactionAmount

Resources:
  Table:
    Type: AWS::DynamoDB::Table
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      BillingMode: PAY_PER_REQUEST
      AttributeDefinitions:
        - {AttributeName: pk, AttributeType: S}
        - {AttributeName: sk, AttributeType: S}
        - {AttributeName: gsi1pk, AttributeType: S}
        - {AttributeName: gsi1sk, AttributeType: S}
        - {AttributeName: gsi2pk, AttributeType: S}
        - {AttributeName: gsi2sk, AttributeType: S}
        - {AttributeName: gsi3pk, AttributeType: S}
        - {AttributeName: gsi3sk, AttributeType: S}
      KeySchema: [{AttributeName: pk, KeyType: HASH}, {AttributeName: sk, KeyType: RANGE}]
      GlobalSecondaryIndexes:
        - IndexName: gsi1
          KeySchema: [{AttributeName: gsi1pk, KeyType: HASH}, {AttributeName: gsi1sk, KeyType: RANGE}]
          Projection: {ProjectionType: ALL}
        - IndexName: gsi2
          KeySchema: [{AttributeName: gsi2pk, KeyType: HASH}, {AttributeName: gsi2sk, KeyType: RANGE}]
          Projection: {ProjectionType: ALL}
        - IndexName: gsi3
          KeySchema: [{AttributeName: gsi3pk, KeyType: HASH}, {AttributeName: gsi3sk, KeyType: RANGE}]
          Projection: {ProjectionType: ALL}
      StreamSpecification: {StreamViewType: NEW_IMAGE}
      TimeToLiveSpecification: {AttributeName: expires, Enabled: true}
      PointInTimeRecoverySpecification: {PointInTimeRecoveryEnabled: true}
      SSESpecification: {SSEEnabled: true}

  Files:
    Type: AWS::S3::Bucket
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      BucketEncryption:
        ServerSideEncryptionConfiguration: [{ServerSideEncryptionByDefault: {SSEAlgorithm: AES256}}]
      PublicAccessBlockConfiguration: {BlockPublicAcls: true, BlockPublicPolicy: true, IgnorePublicAcls: true, RestrictPublicBuckets: true}
      OwnershipControls: {Rules: [{ObjectOwnership: BucketOwnerEnforced}]}
      VersioningConfiguration: {Status: Enabled}
      LifecycleConfiguration:
        Rules:
          - {Id: staging, Status: Enabled, Prefix: staging/, ExpirationInDays: 2, NoncurrentVersionExpiration: {NoncurrentDays: 1}}
          - {Id: exports, Status: Enabled, Prefix: exports/, ExpirationInDays: 1, NoncurrentVersionExpiration: {NoncurrentDays: 1}}
          # As long as the table's recovery window, so that a restored table finds its files.
          - Id: replaced
            Status: Enabled
            NoncurrentVersionExpiration: {NoncurrentDays: 35}
            ExpiredObjectDeleteMarker: true
            AbortIncompleteMultipartUpload: {DaysAfterInitiation: 1}
      CorsConfiguration:
        # The signature in the URL is the credential, and no cookie is involved, so the origin decides nothing.
        CorsRules: [{AllowedOrigins: ['*'], AllowedMethods: [GET, PUT], AllowedHeaders: ['*'], MaxAge: 3600}]

  FilesPolicy:
    Type: AWS::S3::BucketPolicy
    Properties:
      Bucket: !Ref Files
      PolicyDocument:
        Version: '2012-10-17'
        Statement:
          - Effect: Deny
            Principal: '*'
            Action: s3:*
            Resource: [!GetAtt Files.Arn, !Sub '${Files.Arn}/*']
            Condition: {Bool: {'aws:SecureTransport': 'false'}}

  # The keys are retained with the table, which cannot be read without them.
  LinkKeysSecret:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      Description: Key ring for mail and stored replies that hold a one-time link
      GenerateSecretString: {SecretStringTemplate: '{"current":"k1"}', GenerateStringKey: k1, PasswordLength: 64, ExcludePunctuation: true}

  FieldKeysSecret:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      Description: Key ring for personal ids and bank numbers
      GenerateSecretString: {SecretStringTemplate: '{"current":"k1"}', GenerateStringKey: k1, PasswordLength: 64, ExcludePunctuation: true}

  TotpKeysSecret:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      Description: Key ring for authenticator seeds
      GenerateSecretString: {SecretStringTemplate: '{"current":"k1"}', GenerateStringKey: k1, PasswordLength: 64, ExcludePunctuation: true}

  WebhookKeysSecret:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      Description: Key ring for the signing secrets of outgoing webhooks
      GenerateSecretString: {SecretStringTemplate: '{"current":"k1"}', GenerateStringKey: k1, PasswordLength: 64, ExcludePunctuation: true}

  FingerprintKeySecret:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      Description: Key for the hashes that find repeated values. Never rotate it.
      GenerateSecretString: {PasswordLength: 64, ExcludePunctuation: true}

  OriginSecret:
    Type: AWS::SecretsManager::Secret
    Properties:
      Description: Proves that a request came through the distribution
      GenerateSecretString: {PasswordLength: 64, ExcludePunctuation: true}

  IssuersSecret:
    Type: AWS::SecretsManager::Secret
    Properties: {Description: Shared secrets of outside issuers that sign with HS256, SecretString: '{}'}

  ClerkSecret:
    Type: AWS::SecretsManager::Secret
    Properties: {Description: The Clerk API key and webhook secret, SecretString: '{}'}

  OidcSecret:
    Type: AWS::SecretsManager::Secret
    Properties: {Description: The client secret for signing in on the pages, SecretString: '{}'}

  FinixSecret:
    Type: AWS::SecretsManager::Secret
    Properties: {Description: The Finix API and webhook credentials, SecretString: '{}'}

  SenderIdentity:
    Type: AWS::SES::EmailIdentity
    Condition: HasMailIdentity
    Properties: {EmailIdentity: !Ref MailIdentity}

  # Where Lambda notes the stream batches that the relay gave up on.
  OutboxDeadLetters:
    Type: AWS::SQS::Queue
    Properties: {MessageRetentionPeriod: 1209600, SqsManagedSseEnabled: true}

  Api:
    Type: AWS::Serverless::HttpApi
    Properties:
      FailOnWarnings: true
      # The functions check tokens themselves. Saying so spares `sam deploy --guided` a question about each route.
      Auth: {EnableIamAuthorizer: false}
      DefaultRouteSettings: {ThrottlingRateLimit: !Ref ApiRateLimit, ThrottlingBurstLimit: !Ref ApiBurstLimit}
      AccessLogSettings:
        DestinationArn: !GetAtt ApiLogs.Arn
        # The route, never the path: some paths hold a one-time token.
        Format: '{"request_id":"$context.requestId","route":"$context.routeKey","status":"$context.status","ms":"$context.responseLatency","error":"$context.integrationErrorMessage"}'
      CorsConfiguration: !If
        - HasAllowedOrigins
        - AllowOrigins: !Split [',', !Join ['', !Split [' ', !Ref AllowedOrigins]]]
          AllowMethods: [GET, POST, PUT, PATCH, DELETE]
          AllowHeaders: [authorization, content-type, idempotency-key, if-match, x-organization-id, x-platform-token, x-refresh-session, x-userinfo-token]
          ExposeHeaders: [allow, content-disposition, etag, idempotent-replayed, retry-after, x-request-id]
          MaxAge: 3600
        - !Ref AWS::NoValue
      DefinitionBody:
        openapi: 3.0.1
        info: {title: !Ref 'AWS::StackName', version: '1'}
        # Integrations name their function instead of referring to it. Functions know the distribution's address and
        # the distribution knows this API's, so a reference would close a cycle.
        paths:
          # BEGIN generated routes
          /api/v1/config:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-config', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/health:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-health', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/openapi.json:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-openapi', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/{path+}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-unrouted', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-unrouted', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            put: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-unrouted', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            patch: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-unrouted', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            delete: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-unrouted', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/signup:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-signup', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/signup/disown:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-signup-disown', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/signups/{id}/assign:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-assign', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/signups/{id}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/signups/{id}/contact:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-contact', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/signups/{id}/contract/upload-url:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-contract-upload', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/signups/{id}/fees:
            put: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-fees', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/signups/{id}/notes:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-notes', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-notes', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/signups/{id}/resend-invite:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-owner-invite', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/tenants/provision:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-provision', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/signups:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-queue', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/signups/{id}/reveal:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-reveal', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/stages:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-stages', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/signups/{id}/{step}:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-step', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/signups/{id}/timeline:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-timeline', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/signups/{id}/export:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-export', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/work:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-work', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/work/next:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-work-next', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/presets:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-desk-presets', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            patch: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-desk-presets', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/charts:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-charts', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/accounting/coa:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-chart', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/accounting/coa/seed:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-chart-seed', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/companies/{id}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-company', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            patch: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-company', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/setup/complete:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-setup-complete', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/setup/kyc:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-setup-kyc', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-setup-kyc', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/setup/kyc/upload-url:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-setup-kyc-upload', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/me/setup-progress:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-setup-progress', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/me:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-me', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/auth/me:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-auth-me', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/me/name:
            put: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-own-name', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/me/locale:
            put: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-own-locale', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/auth/refresh:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-refresh', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/auth/register:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-register', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/auth/verify-email:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-verify-email', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/auth/verify-email/resend:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-resend-verification', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/auth/login:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-login', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/auth/logout:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-logout', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/auth/token:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-renew', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/auth/password-reset:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-password-reset', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            put: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-password-reset', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/auth/change-password:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-change-password', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/auth/change-email:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-change-email', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/auth/sso:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-sso', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            put: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-sso', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/auth/sessions:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-sessions', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            delete: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-sessions', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/auth/sessions/{id}:
            delete: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-session', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/auth/platform-token:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-platform-token', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/auth/totp/{step}:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-totp', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/webhooks/clerk:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-clerk-webhook', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/signups/{id}/upkeep:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-upkeep', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/application/changes:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-application-changes', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            delete: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-application-changes', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/signups/{id}/retention:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-retention', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            put: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-retention', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-retention', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/signups/{id}/erase:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-erase', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/me/account:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-own-account', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            delete: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-own-account', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/me/reminders:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-own-reminders', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            put: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-own-reminders', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/admin/users:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-users', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/admin/users/{id}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-user', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/admin/users/{id}/{action}:
            patch: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-user-action', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/admin/invites:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-staff-invites', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-staff-invites', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/admin/invites/{id}:
            delete: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-staff-invite', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/organizations/onboard:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-organization-onboard', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/organizations/onboard:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-admin-onboard', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/organizations:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-organizations', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/launchpad:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-launchpad', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/slug-check:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-slug-check', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/organizations/{organization_id}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-organization', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            patch: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-organization', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/organizations/{organization_id}/{action}:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-organization-status', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/organizations/{organization_id}/upload-url:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-organization-upload', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/organizations/{organization_id}/attachments/{attachment_id}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-organization-attachment', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/organizations/{organization_id}/bank-account:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-bank-account', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-bank-account', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            delete: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-bank-account', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/organizations/{organization_id}/bank-account/upload-url:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-bank-proof-upload', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/onboarding/status:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-profile-status', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/onboarding/steps/{step}:
            patch: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-profile-step', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/client/bootstrap-merchant-workspace:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-bootstrap-workspace', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/client/tenants/{organization_id}/onboarding:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-tenant-onboarding', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            patch: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-tenant-onboarding', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/client/tenants/{organization_id}/pos-connection:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-pos-connection', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/application:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-application', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-application', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/application/documents:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-application-attach', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/application/steps/{step}:
            patch: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-application-step', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/application/documents/{id}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-application-document', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/admin/questions:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-own-questions', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            put: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-own-questions', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/reference:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-reference', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/application/submit:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-application-submit', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/application/uploads:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-application-upload', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/owner-links/{token}/documents:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-owner-attach', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/owner-links/{token}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-owner-form', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            patch: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-owner-form', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-owner-form', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/application/people/{id}/link:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-owner-link', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            delete: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-owner-link', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/owner-links/{token}/uploads:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-owner-upload', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/organizations/{organization_id}/merchants:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-merchants', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-merchants', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/organizations/{organization_id}/merchant-batches:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-merchant-batches', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/organizations/{organization_id}/merchants/{merchant_id}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-merchant', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            patch: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-merchant', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/organizations/{organization_id}/merchants/{merchant_id}/{action}:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-merchant-action', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/organizations/{organization_id}/launchpad:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-merchant-launchpad', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/sectors:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-sectors', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/merchants:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-platform-merchants', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/organizations/{organization_id}/merchants/{merchant_id}/products:
            put: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-merchant-products', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/organizations/{organization_id}/merchants/{merchant_id}/reveal:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-merchant-reveal', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/marketplace/merchant/onboard:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-finix-onboard', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/marketplace/merchant/onboard/refresh-link:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-finix-refresh-link', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/marketplace/merchant/status:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-finix-status', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/webhooks/finix:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-finix-webhook', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/signups/{id}/hits/{hit_id}/{action}:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-hit-decision', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/signups/{id}/hits:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-hits', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-hits', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/screening/lists/{name}:
            put: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-screening-list', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            delete: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-screening-list', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/screening/lists:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-screening-lists', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/screening/official-lists:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-official-lists', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/screening/lists/{name}/upload:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-screening-list-upload', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-screening-list-upload', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/signups/{id}/checks:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-checks', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-checks', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/host/applications/{id}/checks/{code}:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-host-check', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/admin/checks:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-check-settings', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            put: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-check-settings', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/invites/{token}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-invite', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/invites/{token}/accept:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-invite-accept', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/organizations/{organization_id}/invites:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-invites', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-invites', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/organizations/{organization_id}/invites/{invite_id}:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-pending-invite', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            delete: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-pending-invite', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/organizations/{organization_id}/members:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-members', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/organizations/{organization_id}/members/{user_id}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-member', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            patch: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-member', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            delete: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-member', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/organizations/{organization_id}/permissions:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-permissions', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            patch: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-permissions', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/alerts:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-alerts', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/signups/{id}/trust:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-trust', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/signups/{id}/trust/{action}:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-sign', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/signups/{id}/standing:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-standing', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-standing', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/admin/policy:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-policy', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            put: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-policy', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/admin/policy/trial:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-policy-trial', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/signups/{id}/second-look:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-second-look', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/admin/api-keys:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-api-keys', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-api-keys', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/admin/api-keys/{id}:
            delete: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-api-key', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/host/applications/{id}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-host-application', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            patch: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-host-application', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/host/applications:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-host-applications', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-host-applications', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/host/applications/{id}/links:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-host-links', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/host/organizations/{id}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-host-organization', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/host/organizations:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-host-organizations', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/host/organizations/{id}/payout-account:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-host-payout-account', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/host/events:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-host-events', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/host/organizations/{id}/members:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-host-members', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/host/organizations/{id}/merchants/{merchant_id}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-host-merchant', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            patch: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-host-merchant', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/host/organizations/{id}/members/{user_id}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-host-member', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/organizations/{organization_id}/merchant-imports:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-merchant-imports', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/platform/exports/signups:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-queue-export', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/admin/webhooks:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-webhook-endpoints', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-webhook-endpoints', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/admin/webhooks/{id}:
            patch: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-webhook-endpoint', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            delete: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-webhook-endpoint', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/admin/webhooks/{id}/deliveries:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-webhook-deliveries', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/admin/webhooks/{id}/deliveries/{delivery_id}/resend:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-webhook-resend', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/admin/webhooks/{id}/test:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-webhook-test', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/hosted/links/{token}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-hosted-link', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-hosted-link', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/hosted/session:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-hosted-session', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            delete: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-hosted-session', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          /api/v1/hosted/session/code:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-hosted-code', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
            put: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-hosted-code', credentials: !Sub 'arn:${AWS::Partition}:iam::${AWS::AccountId}:role/${ApiRole}'}}
          # END generated routes

  Site:
    Type: AWS::S3::Bucket
    Properties:
      BucketEncryption:
        ServerSideEncryptionConfiguration: [{ServerSideEncryptionByDefault: {SSEAlgorithm: AES256}}]
      PublicAccessBlockConfiguration: {BlockPublicAcls: true, BlockPublicPolicy: true, IgnorePublicAcls: true, RestrictPublicBuckets: true}
      OwnershipControls: {Rules: [{ObjectOwnership: BucketOwnerEnforced}]}

  SitePolicy:
    Type: AWS::S3::BucketPolicy
    Properties:
      Bucket: !Ref Site
      PolicyDocument:
        Version: '2012-10-17'
        Statement:
          - Effect: Allow
            Principal: {Service: cloudfront.amazonaws.com}
            Action: s3:GetObject
            Resource: !Sub '${Site.Arn}/*'
            Condition:
              StringEquals: {'AWS:SourceArn': !Sub 'arn:${AWS::Partition}:cloudfront::${AWS::AccountId}:distribution/${Distribution}'}
          - Effect: Deny
            Principal: '*'
            Action: s3:*
            Resource: [!GetAtt Site.Arn, !Sub '${Site.Arn}/*']
            Condition: {Bool: {'aws:SecureTransport': 'false'}}

  SiteAccess:
    Type: AWS::CloudFront::OriginAccessControl
    Properties:
      OriginAccessControlConfig:
        Name: !Sub '${AWS::StackName}-${AWS::Region}'
        OriginAccessControlOriginType: s3
        SigningBehavior: always
        SigningProtocol: sigv4

  # A rewrite rather than an error page, which would also replace the API's own 403 and 404.
  PageRouter:
    Type: AWS::CloudFront::Function
    Properties:
      Name: !Sub '${AWS::StackName}-${AWS::Region}-pages'
      AutoPublish: true
      FunctionConfig: {Comment: Sends page addresses to the app that draws them, Runtime: cloudfront-js-2.0}
      FunctionCode: |
        function handler(event) {
          var request = event.request;
          if (!/^\/(assets\/|[^/]+\.[^/]+$)/.test(request.uri)) {
            request.uri = request.uri.startsWith('/team') ? '/team.html' : '/index.html';
          }
          return request;
        }

  SecurityHeaders:
    Type: AWS::CloudFront::ResponseHeadersPolicy
    Properties:
      ResponseHeadersPolicyConfig:
        Name: !Sub '${AWS::StackName}-${AWS::Region}'
        SecurityHeadersConfig:
          ContentSecurityPolicy:
            Override: true
            ContentSecurityPolicy: !Sub >-
              default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; manifest-src 'self';
              img-src 'self' data: blob: ${BrandLogoUrl}; connect-src 'self' https://${Files.RegionalDomainName};
              worker-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'
          ContentTypeOptions: {Override: true}
          FrameOptions: {FrameOption: DENY, Override: true}
          ReferrerPolicy: {ReferrerPolicy: no-referrer, Override: true}
          StrictTransportSecurity: {AccessControlMaxAgeSec: 63072000, IncludeSubdomains: true, Override: true}
        CustomHeadersConfig:
          Items:
            - {Header: Cross-Origin-Opener-Policy, Value: same-origin, Override: true}
            - {Header: Permissions-Policy, Value: 'geolocation=(), microphone=(), payment=()', Override: true}

  Distribution:
    Type: AWS::CloudFront::Distribution
    Properties:
      DistributionConfig:
        Enabled: true
        HttpVersion: http2and3
        Aliases: !If [HasDomain, [!Ref DomainName], !Ref 'AWS::NoValue']
        ViewerCertificate: !If
          - HasDomain
          - {AcmCertificateArn: !Ref CertificateArn, SslSupportMethod: sni-only, MinimumProtocolVersion: TLSv1.2_2021}
          - {CloudFrontDefaultCertificate: true}
        Origins:
          - Id: site
            DomainName: !GetAtt Site.RegionalDomainName
            OriginAccessControlId: !GetAtt SiteAccess.Id
            S3OriginConfig: {OriginAccessIdentity: ''}
          - Id: api
            DomainName: !Sub '${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}'
            CustomOriginConfig: {OriginProtocolPolicy: https-only, OriginSSLProtocols: [TLSv1.2]}
            OriginCustomHeaders:
              - {HeaderName: x-gangway-origin, HeaderValue: !Sub '{{resolve:secretsmanager:${OriginSecret}}}'}
        DefaultCacheBehavior:
          TargetOriginId: site
          ViewerProtocolPolicy: redirect-to-https
          Compress: true
          CachePolicyId: 658327ea-f89d-4fab-a63d-7e88639e58f6 # CachingOptimized
          ResponseHeadersPolicyId: !Ref SecurityHeaders
          FunctionAssociations: [{EventType: viewer-request, FunctionARN: !GetAtt PageRouter.FunctionARN}]
        CacheBehaviors:
          - PathPattern: /api/*
            TargetOriginId: api
            ViewerProtocolPolicy: https-only
            AllowedMethods: [GET, HEAD, OPTIONS, PUT, POST, PATCH, DELETE]
            CachePolicyId: 4135ea2d-6df8-44a3-9df3-4b5a84be39ad # CachingDisabled
            OriginRequestPolicyId: b689b0a8-53d0-40ab-baf2-68738e2966ac # AllViewerExceptHostHeader
            ResponseHeadersPolicyId: !Ref SecurityHeaders

  # Named after the distribution's host, so that a function can have it by Ref. A GetAtt in each would be a call to
  # CloudFront for each, which it throttles.
  DistributionHost:
    Type: AWS::SSM::Parameter
    Properties: {Name: !GetAtt Distribution.DomainName, Type: String, Value: !Ref 'AWS::StackName'}

  # One group for all functions: one query follows a request through its workers, and the stack stays under
  # CloudFormation's 500 resources.
  FunctionLogs:
    Type: AWS::Logs::LogGroup
    Properties: {RetentionInDays: !Ref LogRetentionDays}

  # Outside /aws/vendedlogs/, each group takes room in a log policy that the whole account shares.
  ApiLogs:
    Type: AWS::Logs::LogGroup
    DeletionPolicy: Delete
    UpdateReplacePolicy: Retain
    Properties: {LogGroupName: !Sub '/aws/vendedlogs/${AWS::StackName}/api', RetentionInDays: !Ref LogRetentionDays}

  WriteLogs:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      PolicyDocument:
        Version: '2012-10-17'
        Statement: [{Effect: Allow, Action: ['logs:CreateLogStream', 'logs:PutLogEvents'], Resource: !GetAtt FunctionLogs.Arn}]

  Alarms:
    Type: AWS::SNS::Topic

  AlarmMail:
    Type: AWS::SNS::Subscription
    Condition: HasAlarmEmail
    Properties: {TopicArn: !Ref Alarms, Protocol: email, Endpoint: !Ref AlarmEmail}

  FunnelMetric:
    Type: AWS::Logs::MetricFilter
    Properties:
      LogGroupName: !Ref FunctionLogs
      FilterPattern: '{ $.message = "published" }'
      MetricTransformations:
        - {MetricNamespace: !Ref 'AWS::StackName', MetricName: Published, MetricValue: '1', Dimensions: [{Key: Event, Value: $.event}]}

  RefusalMetric:
    Type: AWS::Logs::MetricFilter
    Properties:
      LogGroupName: !Ref FunctionLogs
      FilterPattern: '{ $.message = "answered" && $.status >= 400 }'
      MetricTransformations:
        - {MetricNamespace: !Ref 'AWS::StackName', MetricName: Refused, MetricValue: '1', Dimensions: [{Key: Status, Value: $.status}]}

  ErrorMetric:
    Type: AWS::Logs::MetricFilter
    Properties:
      LogGroupName: !Ref FunctionLogs
      FilterPattern: '{ $.level = "ERROR" }'
      MetricTransformations:
        - {MetricNamespace: !Ref 'AWS::StackName', MetricName: Errors, MetricValue: '1'}

  CrashMetric:
    Type: AWS::Logs::MetricFilter
    Properties:
      LogGroupName: !Ref FunctionLogs
      FilterPattern: '?"Status: timeout" ?"Status: error"'
      MetricTransformations:
        - {MetricNamespace: !Ref 'AWS::StackName', MetricName: Crashes, MetricValue: '1'}

  StuckOutboxMetric:
    Type: AWS::Logs::MetricFilter
    Properties:
      LogGroupName: !Ref FunctionLogs
      FilterPattern: '{ $.message = "outbox messages were stuck" }'
      MetricTransformations:
        - {MetricNamespace: !Ref 'AWS::StackName', MetricName: StuckOutbox, MetricValue: '1'}

  StaleListMetric:
    Type: AWS::Logs::MetricFilter
    Properties:
      LogGroupName: !Ref FunctionLogs
      FilterPattern: '{ $.message = "a sanctions list is out of date" }'
      MetricTransformations:
        - {MetricNamespace: !Ref 'AWS::StackName', MetricName: StaleList, MetricValue: '1'}

  ApiFailuresAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The API is answering with 5xx.
      Namespace: AWS/ApiGateway
      MetricName: 5xx
      Dimensions: [{Name: ApiId, Value: !Ref Api}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 5
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  ErrorsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Functions have been logging errors for a quarter of an hour.
      Namespace: !Ref AWS::StackName
      MetricName: Errors
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 3
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  CrashesAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A function timed out, panicked or ran out of memory.
      Namespace: !Ref AWS::StackName
      MetricName: Crashes
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  StuckOutboxAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The relay left messages in the outbox.
      Namespace: !Ref AWS::StackName
      MetricName: StuckOutbox
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  StaleListAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A sanctions list is out of date, which holds every approval.
      Namespace: !Ref AWS::StackName
      MetricName: StaleList
      Statistic: Sum
      Period: 3600
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  RelayLagAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The relay is five minutes behind the table.
      Namespace: AWS/Lambda
      MetricName: IteratorAge
      Dimensions: [{Name: FunctionName, Value: !Ref RelayFunction}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 300000
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  MailLagAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Mail has been waiting for ten minutes.
      Namespace: AWS/SQS
      MetricName: ApproximateAgeOfOldestMessage
      Dimensions: [{Name: QueueName, Value: !GetAtt MailQueue.QueueName}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 600
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  ReadThrottlingAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: DynamoDB is throttling reads.
      Namespace: AWS/DynamoDB
      MetricName: ReadThrottleEvents
      Dimensions: [{Name: TableName, Value: !Ref Table}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 10
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  WriteThrottlingAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: DynamoDB is throttling writes.
      Namespace: AWS/DynamoDB
      MetricName: WriteThrottleEvents
      Dimensions: [{Name: TableName, Value: !Ref Table}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 10
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  Dashboard:
    Type: AWS::CloudWatch::Dashboard
    Properties:
      DashboardName: !Sub '${AWS::StackName}-${AWS::Region}'
      DashboardBody: !Sub |
        {"start": "-P7D", "widgets": [
          {"type": "metric", "width": 12, "height": 6, "properties": {"title": "Funnel", "region": "${AWS::Region}", "view": "bar", "stat": "Sum", "period": 86400, "setPeriodToTimeRange": true, "metrics": [
            ["${AWS::StackName}", "Published", "Event", "application.draft"],
            ["${AWS::StackName}", "Published", "Event", "application.submitted"],
            ["${AWS::StackName}", "Published", "Event", "application.approved"],
            ["${AWS::StackName}", "Published", "Event", "organization.created"],
            ["${AWS::StackName}", "Published", "Event", "organization.setup_completed"]]}},
          {"type": "metric", "width": 12, "height": 6, "properties": {"title": "Review", "region": "${AWS::Region}", "view": "timeSeries", "stat": "Sum", "period": 3600, "metrics": [
            ["${AWS::StackName}", "Published", "Event", "application.kyc_review"],
            ["${AWS::StackName}", "Published", "Event", "application.screening"],
            ["${AWS::StackName}", "Published", "Event", "application.contract"],
            ["${AWS::StackName}", "Published", "Event", "application.mdr_assign"],
            ["${AWS::StackName}", "Published", "Event", "application.final_review"],
            ["${AWS::StackName}", "Published", "Event", "application.needs_info"],
            ["${AWS::StackName}", "Published", "Event", "application.rejected"],
            ["${AWS::StackName}", "Published", "Event", "application.suspended"]]}},
          {"type": "metric", "width": 12, "height": 6, "properties": {"title": "Requests", "region": "${AWS::Region}", "view": "timeSeries", "stat": "Sum", "period": 300, "metrics": [
            ["AWS/ApiGateway", "Count", "ApiId", "${Api}"],
            ["AWS/ApiGateway", "4xx", "ApiId", "${Api}"],
            ["AWS/ApiGateway", "5xx", "ApiId", "${Api}"]]}},
          {"type": "metric", "width": 12, "height": 6, "properties": {"title": "Latency in ms", "region": "${AWS::Region}", "view": "timeSeries", "stat": "Sum", "period": 300, "metrics": [
            ["AWS/ApiGateway", "Latency", "ApiId", "${Api}", {"stat": "p50"}],
            ["AWS/ApiGateway", "Latency", "ApiId", "${Api}", {"stat": "p99"}]]}},
          {"type": "metric", "width": 12, "height": 6, "properties": {"title": "Refusals by status", "region": "${AWS::Region}", "view": "timeSeries", "stat": "Sum", "period": 300, "metrics": [
            ["${AWS::StackName}", "Refused", "Status", "401"],
            ["${AWS::StackName}", "Refused", "Status", "403"],
            ["${AWS::StackName}", "Refused", "Status", "409"],
            ["${AWS::StackName}", "Refused", "Status", "422"],
            ["${AWS::StackName}", "Refused", "Status", "429"],
            ["${AWS::StackName}", "Refused", "Status", "500"],
            ["${AWS::StackName}", "Refused", "Status", "503"]]}},
          {"type": "metric", "width": 12, "height": 6, "properties": {"title": "Failures", "region": "${AWS::Region}", "view": "timeSeries", "stat": "Sum", "period": 300, "metrics": [
            ["${AWS::StackName}", "Errors"],
            ["${AWS::StackName}", "Crashes"],
            ["${AWS::StackName}", "StuckOutbox"]]}},
          {"type": "metric", "width": 12, "height": 6, "properties": {"title": "Dead letters", "region": "${AWS::Region}", "view": "timeSeries", "stat": "Maximum", "period": 300, "metrics": [
            ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${OutboxDeadLetters.QueueName}"],
            ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${MailDeadLetters.QueueName}"],
            ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${EventsDeadLetters.QueueName}"],
            ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${DeliveriesDeadLetters.QueueName}"],
            ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${IdentityDeadLetters.QueueName}"],
            ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${AuthorityDeadLetters.QueueName}"],
            ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${RulesDeadLetters.QueueName}"],
            ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${FinixDeadLetters.QueueName}"],
            ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${ScreeningDeadLetters.QueueName}"]]}},
          {"type": "metric", "width": 12, "height": 6, "properties": {"title": "Table", "region": "${AWS::Region}", "view": "timeSeries", "stat": "Sum", "period": 300, "metrics": [
            ["AWS/DynamoDB", "ConsumedReadCapacityUnits", "TableName", "${Table}"],
            ["AWS/DynamoDB", "ConsumedWriteCapacityUnits", "TableName", "${Table}"],
            ["AWS/DynamoDB", "TransactionConflict", "TableName", "${Table}"],
            ["AWS/DynamoDB", "ReadThrottleEvents", "TableName", "${Table}"],
            ["AWS/DynamoDB", "WriteThrottleEvents", "TableName", "${Table}"]]}}
        ]}

  # BEGIN generated resources
  MailQueue:
    Type: AWS::SQS::Queue
    Properties:
      VisibilityTimeout: 174
      MessageRetentionPeriod: 345600
      SqsManagedSseEnabled: true
      RedrivePolicy: {deadLetterTargetArn: !GetAtt MailDeadLetters.Arn, maxReceiveCount: 5}
  MailDeadLetters:
    Type: AWS::SQS::Queue
    Properties: {MessageRetentionPeriod: 1209600, SqsManagedSseEnabled: true}
  MailDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Mail has dead letters. Mend the cause, then run gangway redrive.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt MailDeadLetters.QueueName}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  EventsQueue:
    Type: AWS::SQS::Queue
    Properties:
      VisibilityTimeout: 174
      MessageRetentionPeriod: 345600
      SqsManagedSseEnabled: true
      RedrivePolicy: {deadLetterTargetArn: !GetAtt EventsDeadLetters.Arn, maxReceiveCount: 5}
  EventsDeadLetters:
    Type: AWS::SQS::Queue
    Properties: {MessageRetentionPeriod: 1209600, SqsManagedSseEnabled: true}
  EventsDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Events has dead letters. Mend the cause, then run gangway redrive.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt EventsDeadLetters.QueueName}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  DeliveriesQueue:
    Type: AWS::SQS::Queue
    Properties:
      VisibilityTimeout: 270
      MessageRetentionPeriod: 345600
      SqsManagedSseEnabled: true
      RedrivePolicy: {deadLetterTargetArn: !GetAtt DeliveriesDeadLetters.Arn, maxReceiveCount: 15}
  DeliveriesDeadLetters:
    Type: AWS::SQS::Queue
    Properties: {MessageRetentionPeriod: 1209600, SqsManagedSseEnabled: true}
  DeliveriesDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Deliveries has dead letters. Mend the cause, then run gangway redrive.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt DeliveriesDeadLetters.QueueName}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  IdentityQueue:
    Type: AWS::SQS::Queue
    Properties:
      VisibilityTimeout: 174
      MessageRetentionPeriod: 345600
      SqsManagedSseEnabled: true
      RedrivePolicy: {deadLetterTargetArn: !GetAtt IdentityDeadLetters.Arn, maxReceiveCount: 100}
  IdentityDeadLetters:
    Type: AWS::SQS::Queue
    Properties: {MessageRetentionPeriod: 1209600, SqsManagedSseEnabled: true}
  IdentityDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Identity has dead letters. Mend the cause, then run gangway redrive.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt IdentityDeadLetters.QueueName}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  FinixQueue:
    Type: AWS::SQS::Queue
    Properties:
      VisibilityTimeout: 174
      MessageRetentionPeriod: 345600
      SqsManagedSseEnabled: true
      RedrivePolicy: {deadLetterTargetArn: !GetAtt FinixDeadLetters.Arn, maxReceiveCount: 5}
  FinixDeadLetters:
    Type: AWS::SQS::Queue
    Properties: {MessageRetentionPeriod: 1209600, SqsManagedSseEnabled: true}
  FinixDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Finix has dead letters. Mend the cause, then run gangway redrive.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt FinixDeadLetters.QueueName}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  ErasureQueue:
    Type: AWS::SQS::Queue
    Properties:
      VisibilityTimeout: 270
      MessageRetentionPeriod: 345600
      SqsManagedSseEnabled: true
      RedrivePolicy: {deadLetterTargetArn: !GetAtt ErasureDeadLetters.Arn, maxReceiveCount: 30}
  ErasureDeadLetters:
    Type: AWS::SQS::Queue
    Properties: {MessageRetentionPeriod: 1209600, SqsManagedSseEnabled: true}
  ErasureDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Erasure has dead letters. Mend the cause, then run gangway redrive.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt ErasureDeadLetters.QueueName}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  ScreeningQueue:
    Type: AWS::SQS::Queue
    Properties:
      VisibilityTimeout: 270
      MessageRetentionPeriod: 345600
      SqsManagedSseEnabled: true
      RedrivePolicy: {deadLetterTargetArn: !GetAtt ScreeningDeadLetters.Arn, maxReceiveCount: 15}
  ScreeningDeadLetters:
    Type: AWS::SQS::Queue
    Properties: {MessageRetentionPeriod: 1209600, SqsManagedSseEnabled: true}
  ScreeningDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Screening has dead letters. Mend the cause, then run gangway redrive.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt ScreeningDeadLetters.QueueName}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  ChecksQueue:
    Type: AWS::SQS::Queue
    Properties:
      VisibilityTimeout: 270
      MessageRetentionPeriod: 345600
      SqsManagedSseEnabled: true
      RedrivePolicy: {deadLetterTargetArn: !GetAtt ChecksDeadLetters.Arn, maxReceiveCount: 5}
  ChecksDeadLetters:
    Type: AWS::SQS::Queue
    Properties: {MessageRetentionPeriod: 1209600, SqsManagedSseEnabled: true}
  ChecksDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Checks has dead letters. Mend the cause, then run gangway redrive.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt ChecksDeadLetters.QueueName}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  DocumentsQueue:
    Type: AWS::SQS::Queue
    Properties:
      VisibilityTimeout: 270
      MessageRetentionPeriod: 345600
      SqsManagedSseEnabled: true
      RedrivePolicy: {deadLetterTargetArn: !GetAtt DocumentsDeadLetters.Arn, maxReceiveCount: 5}
  DocumentsDeadLetters:
    Type: AWS::SQS::Queue
    Properties: {MessageRetentionPeriod: 1209600, SqsManagedSseEnabled: true}
  DocumentsDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Documents has dead letters. Mend the cause, then run gangway redrive.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt DocumentsDeadLetters.QueueName}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  RulesQueue:
    Type: AWS::SQS::Queue
    Properties:
      VisibilityTimeout: 174
      MessageRetentionPeriod: 345600
      SqsManagedSseEnabled: true
      RedrivePolicy: {deadLetterTargetArn: !GetAtt RulesDeadLetters.Arn, maxReceiveCount: 5}
  RulesDeadLetters:
    Type: AWS::SQS::Queue
    Properties: {MessageRetentionPeriod: 1209600, SqsManagedSseEnabled: true}
  RulesDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Rules has dead letters. Mend the cause, then run gangway redrive.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt RulesDeadLetters.QueueName}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  AuthorityQueue:
    Type: AWS::SQS::Queue
    Properties:
      VisibilityTimeout: 174
      MessageRetentionPeriod: 345600
      SqsManagedSseEnabled: true
      RedrivePolicy: {deadLetterTargetArn: !GetAtt AuthorityDeadLetters.Arn, maxReceiveCount: 5}
  AuthorityDeadLetters:
    Type: AWS::SQS::Queue
    Properties: {MessageRetentionPeriod: 1209600, SqsManagedSseEnabled: true}
  AuthorityDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Authority has dead letters. Mend the cause, then run gangway redrive.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt AuthorityDeadLetters.QueueName}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  OutboxDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Outbox has dead letters. Mend the cause, then run gangway redrive.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt OutboxDeadLetters.QueueName}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref Alarms]

  ApiRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: apigateway.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      Policies:
        - PolicyName: routes
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Effect: Allow, Action: 'lambda:InvokeFunction', Resource: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-*'}
              - Effect: Deny
                Action: lambda:InvokeFunction
                Resource:
                  - !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-identity-sync'
                  - !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-mailer'
                  - !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-outbox-sweep'
                  - !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-relay'
                  - !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-timers'
                  - !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-eraser'
                  - !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-first-admin'
                  - !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-relinquish'
                  - !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-saga-sweep'
                  - !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-finix-events'
                  - !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-finix-reconcile'
                  - !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-list-refresh'
                  - !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-screener'
                  - !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-checker'
                  - !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-pdf-reader'
                  - !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-rules'
                  - !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-event-fan-out'
                  - !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-webhook-sender'
                  - !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-webhook-retries'

  ConfigFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: config}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-config'
      Role: !GetAtt ConfigRole.Arn
      MemorySize: 512
      Timeout: 29
  ConfigRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]

  HealthFunction:
    Type: AWS::Serverless::Function
    DependsOn: ConfigFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: health}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-health'
      Role: !GetAtt HealthRole.Arn
      MemorySize: 512
      Timeout: 29
  HealthRole:
    Type: AWS::IAM::Role
    DependsOn: ConfigRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  OpenapiFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: openapi}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-openapi'
      Role: !GetAtt OpenapiRole.Arn
      MemorySize: 512
      Timeout: 29
  OpenapiRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]

  UnroutedFunction:
    Type: AWS::Serverless::Function
    DependsOn: HealthFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: unrouted}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-unrouted'
      Role: !GetAtt UnroutedRole.Arn
      MemorySize: 512
      Timeout: 29
  UnroutedRole:
    Type: AWS::IAM::Role
    DependsOn: HealthRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]

  SignupFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: signup}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-signup'
      Role: !GetAtt SignupRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_FIELD_KEYS: !Ref FieldKeysSecret
          SECRET_FINGERPRINT_KEY: !Ref FingerprintKeySecret
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
          SECRET_ORIGIN: !Ref OriginSecret
  SignupRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: FieldKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FieldKeysSecret}
              - {Sid: FingerprintKeySecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FingerprintKeySecret}
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: OriginSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref OriginSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  SignupDisownFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: signup-disown}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-signup-disown'
      Role: !GetAtt SignupDisownRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  SignupDisownRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  CaseAssignFunction:
    Type: AWS::Serverless::Function
    DependsOn: SignupFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: case-assign}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-case-assign'
      Role: !GetAtt CaseAssignRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
  CaseAssignRole:
    Type: AWS::IAM::Role
    DependsOn: SignupRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: DocumentsFiles, Effect: Allow, Action: ['s3:GetObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/documents/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  CaseFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: case}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-case'
      Role: !GetAtt CaseRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  CaseRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: DocumentsFiles, Effect: Allow, Action: ['s3:GetObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/documents/*'}
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  CaseContactFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: case-contact}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-case-contact'
      Role: !GetAtt CaseContactRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
  CaseContactRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: DocumentsFiles, Effect: Allow, Action: ['s3:GetObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/documents/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ContractUploadFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: contract-upload}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-contract-upload'
      Role: !GetAtt ContractUploadRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  ContractUploadRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: StagingFiles, Effect: Allow, Action: ['s3:PutObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/staging/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  CaseFeesFunction:
    Type: AWS::Serverless::Function
    DependsOn: CaseFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: case-fees}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-case-fees'
      Role: !GetAtt CaseFeesRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  CaseFeesRole:
    Type: AWS::IAM::Role
    DependsOn: CaseRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  CaseNotesFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: case-notes}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-case-notes'
      Role: !GetAtt CaseNotesRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  CaseNotesRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  OwnerInviteFunction:
    Type: AWS::Serverless::Function
    DependsOn: SignupDisownFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: owner-invite}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-owner-invite'
      Role: !GetAtt OwnerInviteRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
  OwnerInviteRole:
    Type: AWS::IAM::Role
    DependsOn: SignupDisownRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ProvisionFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: provision}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-provision'
      Role: !GetAtt ProvisionRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
  ProvisionRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  QueueFunction:
    Type: AWS::Serverless::Function
    DependsOn: CaseContactFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: queue}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-queue'
      Role: !GetAtt QueueRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  QueueRole:
    Type: AWS::IAM::Role
    DependsOn: CaseContactRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  CaseRevealFunction:
    Type: AWS::Serverless::Function
    DependsOn: CaseFeesFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: case-reveal}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-case-reveal'
      Role: !GetAtt CaseRevealRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_FIELD_KEYS: !Ref FieldKeysSecret
          SECRET_ISSUERS: !Ref IssuersSecret
  CaseRevealRole:
    Type: AWS::IAM::Role
    DependsOn: CaseFeesRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: FieldKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FieldKeysSecret}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  StagesFunction:
    Type: AWS::Serverless::Function
    DependsOn: OwnerInviteFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: stages}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-stages'
      Role: !GetAtt StagesRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  StagesRole:
    Type: AWS::IAM::Role
    DependsOn: OwnerInviteRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  CaseStepFunction:
    Type: AWS::Serverless::Function
    DependsOn: QueueFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: case-step}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-case-step'
      Role: !GetAtt CaseStepRole.Arn
      MemorySize: 1769
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
  CaseStepRole:
    Type: AWS::IAM::Role
    DependsOn: QueueRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: DocumentsFiles, Effect: Allow, Action: ['s3:GetObject', 's3:PutObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/documents/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: StagingFiles, Effect: Allow, Action: ['s3:GetObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/staging/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  CaseTimelineFunction:
    Type: AWS::Serverless::Function
    DependsOn: OpenapiFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: case-timeline}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-case-timeline'
      Role: !GetAtt CaseTimelineRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  CaseTimelineRole:
    Type: AWS::IAM::Role
    DependsOn: OpenapiRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  CaseExportFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: case-export}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-case-export'
      Role: !GetAtt CaseExportRole.Arn
      MemorySize: 1769
      Timeout: 29
      Environment:
        Variables:
          SECRET_FIELD_KEYS: !Ref FieldKeysSecret
          SECRET_FINGERPRINT_KEY: !Ref FingerprintKeySecret
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
  CaseExportRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: DocumentsFiles, Effect: Allow, Action: ['s3:GetObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/documents/*'}
              - {Sid: ExportsFiles, Effect: Allow, Action: ['s3:GetObject', 's3:PutObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/exports/*'}
              - {Sid: FieldKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FieldKeysSecret}
              - {Sid: FingerprintKeySecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FingerprintKeySecret}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  WorkFunction:
    Type: AWS::Serverless::Function
    DependsOn: StagesFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: work}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-work'
      Role: !GetAtt WorkRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  WorkRole:
    Type: AWS::IAM::Role
    DependsOn: StagesRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  WorkNextFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: work-next}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-work-next'
      Role: !GetAtt WorkNextRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  WorkNextRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  DeskPresetsFunction:
    Type: AWS::Serverless::Function
    DependsOn: CaseNotesFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: desk-presets}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-desk-presets'
      Role: !GetAtt DeskPresetsRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  DeskPresetsRole:
    Type: AWS::IAM::Role
    DependsOn: CaseNotesRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ChartsFunction:
    Type: AWS::Serverless::Function
    DependsOn: CaseStepFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: charts}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-charts'
      Role: !GetAtt ChartsRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  ChartsRole:
    Type: AWS::IAM::Role
    DependsOn: CaseStepRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  ChartFunction:
    Type: AWS::Serverless::Function
    DependsOn: CaseAssignFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: chart}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-chart'
      Role: !GetAtt ChartRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  ChartRole:
    Type: AWS::IAM::Role
    DependsOn: CaseAssignRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  ChartSeedFunction:
    Type: AWS::Serverless::Function
    DependsOn: CaseTimelineFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: chart-seed}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-chart-seed'
      Role: !GetAtt ChartSeedRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  ChartSeedRole:
    Type: AWS::IAM::Role
    DependsOn: CaseTimelineRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  CompanyFunction:
    Type: AWS::Serverless::Function
    DependsOn: WorkNextFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: company}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-company'
      Role: !GetAtt CompanyRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  CompanyRole:
    Type: AWS::IAM::Role
    DependsOn: WorkNextRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  SetupCompleteFunction:
    Type: AWS::Serverless::Function
    DependsOn: WorkFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: setup-complete}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-setup-complete'
      Role: !GetAtt SetupCompleteRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  SetupCompleteRole:
    Type: AWS::IAM::Role
    DependsOn: WorkRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  SetupKycFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: setup-kyc}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-setup-kyc'
      Role: !GetAtt SetupKycRole.Arn
      MemorySize: 1769
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  SetupKycRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: DocumentsFiles, Effect: Allow, Action: ['s3:PutObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/documents/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: StagingFiles, Effect: Allow, Action: ['s3:GetObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/staging/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  SetupKycUploadFunction:
    Type: AWS::Serverless::Function
    DependsOn: SetupCompleteFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: setup-kyc-upload}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-setup-kyc-upload'
      Role: !GetAtt SetupKycUploadRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  SetupKycUploadRole:
    Type: AWS::IAM::Role
    DependsOn: SetupCompleteRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: StagingFiles, Effect: Allow, Action: ['s3:PutObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/staging/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  SetupProgressFunction:
    Type: AWS::Serverless::Function
    DependsOn: CompanyFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: setup-progress}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-setup-progress'
      Role: !GetAtt SetupProgressRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  SetupProgressRole:
    Type: AWS::IAM::Role
    DependsOn: CompanyRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  MeFunction:
    Type: AWS::Serverless::Function
    DependsOn: ChartFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: me}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-me'
      Role: !GetAtt MeRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_CLERK: !Ref ClerkSecret
          SECRET_ISSUERS: !Ref IssuersSecret
  MeRole:
    Type: AWS::IAM::Role
    DependsOn: ChartRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasOutsideSignIn, {Sid: ChecksWithOutsideSignIn, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}, !Ref 'AWS::NoValue']
              - !If [HasClerkSignIn, {Sid: ClerkSecretWithClerkSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref ClerkSecret}, !Ref 'AWS::NoValue']
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasOutsideSignIn, {Sid: TransactionsWithOutsideSignIn, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}, !Ref 'AWS::NoValue']

  AuthMeFunction:
    Type: AWS::Serverless::Function
    DependsOn: SetupKycFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: auth-me}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-auth-me'
      Role: !GetAtt AuthMeRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_CLERK: !Ref ClerkSecret
          SECRET_ISSUERS: !Ref IssuersSecret
  AuthMeRole:
    Type: AWS::IAM::Role
    DependsOn: SetupKycRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasOutsideSignIn, {Sid: ChecksWithOutsideSignIn, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}, !Ref 'AWS::NoValue']
              - !If [HasClerkSignIn, {Sid: ClerkSecretWithClerkSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref ClerkSecret}, !Ref 'AWS::NoValue']
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasOutsideSignIn, {Sid: TransactionsWithOutsideSignIn, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}, !Ref 'AWS::NoValue']

  OwnNameFunction:
    Type: AWS::Serverless::Function
    DependsOn: UnroutedFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: own-name}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-own-name'
      Role: !GetAtt OwnNameRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  OwnNameRole:
    Type: AWS::IAM::Role
    DependsOn: UnroutedRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  OwnLocaleFunction:
    Type: AWS::Serverless::Function
    DependsOn: ChartsFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: own-locale}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-own-locale'
      Role: !GetAtt OwnLocaleRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  OwnLocaleRole:
    Type: AWS::IAM::Role
    DependsOn: ChartsRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  RefreshFunction:
    Type: AWS::Serverless::Function
    DependsOn: CaseExportFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: refresh}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-refresh'
      Role: !GetAtt RefreshRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_CLERK: !Ref ClerkSecret
          SECRET_ISSUERS: !Ref IssuersSecret
  RefreshRole:
    Type: AWS::IAM::Role
    DependsOn: CaseExportRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasOutsideSignIn, {Sid: ChecksWithOutsideSignIn, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}, !Ref 'AWS::NoValue']
              - !If [HasClerkSignIn, {Sid: ClerkSecretWithClerkSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref ClerkSecret}, !Ref 'AWS::NoValue']
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasOutsideSignIn, {Sid: TransactionsWithOutsideSignIn, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}, !Ref 'AWS::NoValue']

  RegisterFunction:
    Type: AWS::Serverless::Function
    DependsOn: ProvisionFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: register}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-register'
      Role: !GetAtt RegisterRole.Arn
      MemorySize: 1769
      Timeout: 29
      Environment:
        Variables:
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
          SECRET_ORIGIN: !Ref OriginSecret
  RegisterRole:
    Type: AWS::IAM::Role
    DependsOn: ProvisionRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: OriginSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref OriginSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  VerifyEmailFunction:
    Type: AWS::Serverless::Function
    DependsOn: OwnNameFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: verify-email}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-verify-email'
      Role: !GetAtt VerifyEmailRole.Arn
      MemorySize: 1769
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
  VerifyEmailRole:
    Type: AWS::IAM::Role
    DependsOn: OwnNameRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ResendVerificationFunction:
    Type: AWS::Serverless::Function
    DependsOn: AuthMeFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: resend-verification}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-resend-verification'
      Role: !GetAtt ResendVerificationRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
          SECRET_ORIGIN: !Ref OriginSecret
  ResendVerificationRole:
    Type: AWS::IAM::Role
    DependsOn: AuthMeRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: OriginSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref OriginSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  LoginFunction:
    Type: AWS::Serverless::Function
    DependsOn: OwnLocaleFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: login}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-login'
      Role: !GetAtt LoginRole.Arn
      MemorySize: 1769
      Timeout: 29
      Environment:
        Variables:
          SECRET_ORIGIN: !Ref OriginSecret
  LoginRole:
    Type: AWS::IAM::Role
    DependsOn: OwnLocaleRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: OriginSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref OriginSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  LogoutFunction:
    Type: AWS::Serverless::Function
    DependsOn: VerifyEmailFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: logout}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-logout'
      Role: !GetAtt LogoutRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  LogoutRole:
    Type: AWS::IAM::Role
    DependsOn: VerifyEmailRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  RenewFunction:
    Type: AWS::Serverless::Function
    DependsOn: ResendVerificationFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: renew}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-renew'
      Role: !GetAtt RenewRole.Arn
      MemorySize: 512
      Timeout: 29
  RenewRole:
    Type: AWS::IAM::Role
    DependsOn: ResendVerificationRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  PasswordResetFunction:
    Type: AWS::Serverless::Function
    DependsOn: SetupKycUploadFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: password-reset}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-password-reset'
      Role: !GetAtt PasswordResetRole.Arn
      MemorySize: 1769
      Timeout: 29
      Environment:
        Variables:
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
          SECRET_ORIGIN: !Ref OriginSecret
  PasswordResetRole:
    Type: AWS::IAM::Role
    DependsOn: SetupKycUploadRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: OriginSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref OriginSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ChangePasswordFunction:
    Type: AWS::Serverless::Function
    DependsOn: MeFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: change-password}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-change-password'
      Role: !GetAtt ChangePasswordRole.Arn
      MemorySize: 1769
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
  ChangePasswordRole:
    Type: AWS::IAM::Role
    DependsOn: MeRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ChangeEmailFunction:
    Type: AWS::Serverless::Function
    DependsOn: RefreshFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: change-email}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-change-email'
      Role: !GetAtt ChangeEmailRole.Arn
      MemorySize: 1769
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
          SECRET_ORIGIN: !Ref OriginSecret
  ChangeEmailRole:
    Type: AWS::IAM::Role
    DependsOn: RefreshRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: OriginSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref OriginSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  SsoFunction:
    Type: AWS::Serverless::Function
    DependsOn: LoginFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: sso}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-sso'
      Role: !GetAtt SsoRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_OIDC: !Ref OidcSecret
          SECRET_ORIGIN: !Ref OriginSecret
  SsoRole:
    Type: AWS::IAM::Role
    DependsOn: LoginRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: OidcSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref OidcSecret}
              - {Sid: OriginSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref OriginSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  SessionsFunction:
    Type: AWS::Serverless::Function
    DependsOn: ChangeEmailFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: sessions}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-sessions'
      Role: !GetAtt SessionsRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  SessionsRole:
    Type: AWS::IAM::Role
    DependsOn: ChangeEmailRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  SessionFunction:
    Type: AWS::Serverless::Function
    DependsOn: ContractUploadFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: session}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-session'
      Role: !GetAtt SessionRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  SessionRole:
    Type: AWS::IAM::Role
    DependsOn: ContractUploadRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  PlatformTokenFunction:
    Type: AWS::Serverless::Function
    DependsOn: SessionsFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: platform-token}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-platform-token'
      Role: !GetAtt PlatformTokenRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_TOTP_KEYS: !Ref TotpKeysSecret
  PlatformTokenRole:
    Type: AWS::IAM::Role
    DependsOn: SessionsRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: TotpKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref TotpKeysSecret}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  TotpFunction:
    Type: AWS::Serverless::Function
    DependsOn: SetupProgressFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: totp}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-totp'
      Role: !GetAtt TotpRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_TOTP_KEYS: !Ref TotpKeysSecret
  TotpRole:
    Type: AWS::IAM::Role
    DependsOn: SetupProgressRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: TotpKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref TotpKeysSecret}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ClerkWebhookFunction:
    Type: AWS::Serverless::Function
    DependsOn: RenewFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: clerk-webhook}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-clerk-webhook'
      Role: !GetAtt ClerkWebhookRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_CLERK: !Ref ClerkSecret
  ClerkWebhookRole:
    Type: AWS::IAM::Role
    DependsOn: RenewRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: ClerkSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref ClerkSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  IdentitySyncFunction:
    Type: AWS::Serverless::Function
    DependsOn: CaseRevealFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: identity-sync}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-identity-sync'
      Role: !GetAtt IdentitySyncRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_CLERK: !Ref ClerkSecret
      Events:
        Messages:
          Type: SQS
          Properties:
            Queue: !GetAtt IdentityQueue.Arn
            BatchSize: 10
            FunctionResponseTypes: [ReportBatchItemFailures]
            ScalingConfig: {MaximumConcurrency: 10}
  IdentitySyncRole:
    Type: AWS::IAM::Role
    DependsOn: CaseRevealRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: ClerkSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref ClerkSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}
              - {Sid: PollQueue, Effect: Allow, Action: ['sqs:DeleteMessage', 'sqs:GetQueueAttributes', 'sqs:ReceiveMessage'], Resource: !GetAtt IdentityQueue.Arn}

  MailerFunction:
    Type: AWS::Serverless::Function
    DependsOn: DeskPresetsFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: mailer}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-mailer'
      Role: !GetAtt MailerRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
      Events:
        Messages:
          Type: SQS
          Properties:
            Queue: !GetAtt MailQueue.Arn
            BatchSize: 10
            FunctionResponseTypes: [ReportBatchItemFailures]
            ScalingConfig: {MaximumConcurrency: 10}
  MailerRole:
    Type: AWS::IAM::Role
    DependsOn: DeskPresetsRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Mail, Effect: Allow, Action: ['ses:SendEmail'], Resource: !Sub 'arn:${AWS::Partition}:ses:${AWS::Region}:${AWS::AccountId}:*', Condition: {StringEquals: {'ses:FromAddress': !Ref MailFrom}}}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}
              - {Sid: PollQueue, Effect: Allow, Action: ['sqs:DeleteMessage', 'sqs:GetQueueAttributes', 'sqs:ReceiveMessage'], Resource: !GetAtt MailQueue.Arn}

  OutboxSweepFunction:
    Type: AWS::Serverless::Function
    DependsOn: MailerFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: outbox-sweep}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-outbox-sweep'
      Role: !GetAtt OutboxSweepRole.Arn
      MemorySize: 1769
      Timeout: 900
      Environment:
        Variables:
          QUEUE_AUTHORITY: !Ref AuthorityQueue
          QUEUE_CHECKS: !Ref ChecksQueue
          QUEUE_DELIVERIES: !Ref DeliveriesQueue
          QUEUE_DOCUMENTS: !Ref DocumentsQueue
          QUEUE_ERASURE: !Ref ErasureQueue
          QUEUE_EVENTS: !Ref EventsQueue
          QUEUE_FINIX: !Ref FinixQueue
          QUEUE_IDENTITY: !Ref IdentityQueue
          QUEUE_MAIL: !Ref MailQueue
          QUEUE_RULES: !Ref RulesQueue
          QUEUE_SCREENING: !Ref ScreeningQueue
      Events:
        Timer: {Type: Schedule, Properties: {Schedule: rate(5 minutes)}}
  OutboxSweepRole:
    Type: AWS::IAM::Role
    DependsOn: MailerRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: AuthorityQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt AuthorityQueue.Arn}
              - {Sid: ChecksQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt ChecksQueue.Arn}
              - {Sid: DeliveriesQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt DeliveriesQueue.Arn}
              - {Sid: DocumentsQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt DocumentsQueue.Arn}
              - {Sid: ErasureQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt ErasureQueue.Arn}
              - {Sid: EventsQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt EventsQueue.Arn}
              - {Sid: FinixQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt FinixQueue.Arn}
              - {Sid: IdentityQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt IdentityQueue.Arn}
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}/index/*'}
              - {Sid: MailQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt MailQueue.Arn}
              - {Sid: RulesQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt RulesQueue.Arn}
              - {Sid: ScreeningQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt ScreeningQueue.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  RelayFunction:
    Type: AWS::Serverless::Function
    DependsOn: RegisterFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: relay}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-relay'
      Role: !GetAtt RelayRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          QUEUE_AUTHORITY: !Ref AuthorityQueue
          QUEUE_CHECKS: !Ref ChecksQueue
          QUEUE_DELIVERIES: !Ref DeliveriesQueue
          QUEUE_DOCUMENTS: !Ref DocumentsQueue
          QUEUE_ERASURE: !Ref ErasureQueue
          QUEUE_EVENTS: !Ref EventsQueue
          QUEUE_FINIX: !Ref FinixQueue
          QUEUE_IDENTITY: !Ref IdentityQueue
          QUEUE_MAIL: !Ref MailQueue
          QUEUE_RULES: !Ref RulesQueue
          QUEUE_SCREENING: !Ref ScreeningQueue
      Events:
        Outbox:
          Type: DynamoDB
          Properties:
            Stream: !GetAtt Table.StreamArn
            StartingPosition: TRIM_HORIZON
            BatchSize: 25
            FilterCriteria:
              Filters: [{Pattern: '{"eventName":["INSERT"],"dynamodb":{"NewImage":{"kind":{"S":["outbox"]}}}}'}]
            FunctionResponseTypes: [ReportBatchItemFailures]
            BisectBatchOnFunctionError: true
            MaximumRetryAttempts: 10
            DestinationConfig: {OnFailure: {Type: SQS, Destination: !GetAtt OutboxDeadLetters.Arn}}
  RelayRole:
    Type: AWS::IAM::Role
    DependsOn: RegisterRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: AuthorityQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt AuthorityQueue.Arn}
              - {Sid: ChecksQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt ChecksQueue.Arn}
              - {Sid: DeliveriesQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt DeliveriesQueue.Arn}
              - {Sid: DocumentsQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt DocumentsQueue.Arn}
              - {Sid: ErasureQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt ErasureQueue.Arn}
              - {Sid: EventsQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt EventsQueue.Arn}
              - {Sid: FinixQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt FinixQueue.Arn}
              - {Sid: IdentityQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt IdentityQueue.Arn}
              - {Sid: MailQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt MailQueue.Arn}
              - {Sid: RulesQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt RulesQueue.Arn}
              - {Sid: ScreeningQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt ScreeningQueue.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}
              - {Sid: PollStream, Effect: Allow, Action: ['dynamodb:DescribeStream', 'dynamodb:GetRecords', 'dynamodb:GetShardIterator'], Resource: !GetAtt Table.StreamArn}
              - {Sid: ListStreams, Effect: Allow, Action: ['dynamodb:ListStreams'], Resource: '*'}
              - {Sid: NoteFailedBatches, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt OutboxDeadLetters.Arn}

  TimersFunction:
    Type: AWS::Serverless::Function
    DependsOn: SessionFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: timers}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-timers'
      Role: !GetAtt TimersRole.Arn
      MemorySize: 1769
      Timeout: 900
      Environment:
        Variables:
          SECRET_FINGERPRINT_KEY: !Ref FingerprintKeySecret
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
      Events:
        Timer: {Type: Schedule, Properties: {Schedule: rate(1 minute)}}
  TimersRole:
    Type: AWS::IAM::Role
    DependsOn: SessionRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: FingerprintKeySecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FingerprintKeySecret}
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}/index/*'}
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  CaseUpkeepFunction:
    Type: AWS::Serverless::Function
    DependsOn: PlatformTokenFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: case-upkeep}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-case-upkeep'
      Role: !GetAtt CaseUpkeepRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  CaseUpkeepRole:
    Type: AWS::IAM::Role
    DependsOn: PlatformTokenRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: DocumentsFiles, Effect: Allow, Action: ['s3:GetObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/documents/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ApplicationChangesFunction:
    Type: AWS::Serverless::Function
    DependsOn: LogoutFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: application-changes}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-application-changes'
      Role: !GetAtt ApplicationChangesRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  ApplicationChangesRole:
    Type: AWS::IAM::Role
    DependsOn: LogoutRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  CaseRetentionFunction:
    Type: AWS::Serverless::Function
    DependsOn: RelayFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: case-retention}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-case-retention'
      Role: !GetAtt CaseRetentionRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  CaseRetentionRole:
    Type: AWS::IAM::Role
    DependsOn: RelayRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  CaseEraseFunction:
    Type: AWS::Serverless::Function
    DependsOn: SsoFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: case-erase}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-case-erase'
      Role: !GetAtt CaseEraseRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  CaseEraseRole:
    Type: AWS::IAM::Role
    DependsOn: SsoRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  EraserFunction:
    Type: AWS::Serverless::Function
    DependsOn: ApplicationChangesFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: eraser}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-eraser'
      Role: !GetAtt EraserRole.Arn
      MemorySize: 1769
      Timeout: 240
      Events:
        Messages:
          Type: SQS
          Properties:
            Queue: !GetAtt ErasureQueue.Arn
            BatchSize: 1
            FunctionResponseTypes: [ReportBatchItemFailures]
            ScalingConfig: {MaximumConcurrency: 10}
  EraserRole:
    Type: AWS::IAM::Role
    DependsOn: ApplicationChangesRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: DocumentsFiles, Effect: Allow, Action: ['s3:DeleteObjectVersion'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/documents/*'}
              - {Sid: ExportsFiles, Effect: Allow, Action: ['s3:DeleteObjectVersion', 's3:GetObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/exports/*'}
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}/index/*'}
              - {Sid: StagingFiles, Effect: Allow, Action: ['s3:DeleteObjectVersion'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/staging/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}
              - {Sid: Versions, Effect: Allow, Action: ['s3:ListBucketVersions'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}'}
              - {Sid: PollQueue, Effect: Allow, Action: ['sqs:DeleteMessage', 'sqs:GetQueueAttributes', 'sqs:ReceiveMessage'], Resource: !GetAtt ErasureQueue.Arn}

  OwnAccountFunction:
    Type: AWS::Serverless::Function
    DependsOn: OutboxSweepFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: own-account}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-own-account'
      Role: !GetAtt OwnAccountRole.Arn
      MemorySize: 1769
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
  OwnAccountRole:
    Type: AWS::IAM::Role
    DependsOn: OutboxSweepRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  OwnRemindersFunction:
    Type: AWS::Serverless::Function
    DependsOn: OwnAccountFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: own-reminders}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-own-reminders'
      Role: !GetAtt OwnRemindersRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_FINGERPRINT_KEY: !Ref FingerprintKeySecret
          SECRET_ISSUERS: !Ref IssuersSecret
  OwnRemindersRole:
    Type: AWS::IAM::Role
    DependsOn: OwnAccountRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: FingerprintKeySecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FingerprintKeySecret}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  UsersFunction:
    Type: AWS::Serverless::Function
    DependsOn: OwnRemindersFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: users}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-users'
      Role: !GetAtt UsersRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  UsersRole:
    Type: AWS::IAM::Role
    DependsOn: OwnRemindersRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  UserFunction:
    Type: AWS::Serverless::Function
    DependsOn: CaseUpkeepFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: user}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-user'
      Role: !GetAtt UserRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  UserRole:
    Type: AWS::IAM::Role
    DependsOn: CaseUpkeepRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  UserActionFunction:
    Type: AWS::Serverless::Function
    DependsOn: EraserFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: user-action}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-user-action'
      Role: !GetAtt UserActionRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
  UserActionRole:
    Type: AWS::IAM::Role
    DependsOn: EraserRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  StaffInvitesFunction:
    Type: AWS::Serverless::Function
    DependsOn: TotpFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: staff-invites}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-staff-invites'
      Role: !GetAtt StaffInvitesRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
  StaffInvitesRole:
    Type: AWS::IAM::Role
    DependsOn: TotpRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  StaffInviteFunction:
    Type: AWS::Serverless::Function
    DependsOn: TimersFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: staff-invite}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-staff-invite'
      Role: !GetAtt StaffInviteRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  StaffInviteRole:
    Type: AWS::IAM::Role
    DependsOn: TimersRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  FirstAdminFunction:
    Type: AWS::Serverless::Function
    DependsOn: UserActionFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: first-admin}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-first-admin'
      Role: !GetAtt FirstAdminRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
  FirstAdminOnDeploy:
    Type: Custom::FirstAdmin
    Condition: HasFirstAdmin
    Properties: {ServiceToken: !GetAtt FirstAdminFunction.Arn, ServiceTimeout: 300, FirstAdminEmail: !Ref FirstAdminEmail}
  FirstAdminRole:
    Type: AWS::IAM::Role
    DependsOn: UserActionRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  RelinquishFunction:
    Type: AWS::Serverless::Function
    DependsOn: ChartSeedFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: relinquish}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-relinquish'
      Role: !GetAtt RelinquishRole.Arn
      MemorySize: 512
      Timeout: 29
      Events:
        Messages:
          Type: SQS
          Properties:
            Queue: !GetAtt AuthorityQueue.Arn
            BatchSize: 10
            FunctionResponseTypes: [ReportBatchItemFailures]
            ScalingConfig: {MaximumConcurrency: 10}
  RelinquishRole:
    Type: AWS::IAM::Role
    DependsOn: ChartSeedRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}/index/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}
              - {Sid: PollQueue, Effect: Allow, Action: ['sqs:DeleteMessage', 'sqs:GetQueueAttributes', 'sqs:ReceiveMessage'], Resource: !GetAtt AuthorityQueue.Arn}

  OrganizationOnboardFunction:
    Type: AWS::Serverless::Function
    DependsOn: PasswordResetFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: organization-onboard}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-organization-onboard'
      Role: !GetAtt OrganizationOnboardRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  OrganizationOnboardRole:
    Type: AWS::IAM::Role
    DependsOn: PasswordResetRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  AdminOnboardFunction:
    Type: AWS::Serverless::Function
    DependsOn: OrganizationOnboardFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: admin-onboard}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-admin-onboard'
      Role: !GetAtt AdminOnboardRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_CLERK: !Ref ClerkSecret
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
  AdminOnboardRole:
    Type: AWS::IAM::Role
    DependsOn: OrganizationOnboardRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: ClerkSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref ClerkSecret}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  SagaSweepFunction:
    Type: AWS::Serverless::Function
    DependsOn: ClerkWebhookFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: saga-sweep}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-saga-sweep'
      Role: !GetAtt SagaSweepRole.Arn
      MemorySize: 1769
      Timeout: 900
      Environment:
        Variables:
          SECRET_CLERK: !Ref ClerkSecret
      Events:
        Timer: {Type: Schedule, Properties: {Schedule: rate(1 minute)}}
  SagaSweepRole:
    Type: AWS::IAM::Role
    DependsOn: ClerkWebhookRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: ClerkSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref ClerkSecret}
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}/index/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  OrganizationsFunction:
    Type: AWS::Serverless::Function
    DependsOn: StaffInviteFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: organizations}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-organizations'
      Role: !GetAtt OrganizationsRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  OrganizationsRole:
    Type: AWS::IAM::Role
    DependsOn: StaffInviteRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  LaunchpadFunction:
    Type: AWS::Serverless::Function
    DependsOn: RelinquishFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: launchpad}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-launchpad'
      Role: !GetAtt LaunchpadRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  LaunchpadRole:
    Type: AWS::IAM::Role
    DependsOn: RelinquishRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  SlugCheckFunction:
    Type: AWS::Serverless::Function
    DependsOn: UsersFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: slug-check}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-slug-check'
      Role: !GetAtt SlugCheckRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  SlugCheckRole:
    Type: AWS::IAM::Role
    DependsOn: UsersRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  OrganizationFunction:
    Type: AWS::Serverless::Function
    DependsOn: SagaSweepFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: organization}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-organization'
      Role: !GetAtt OrganizationRole.Arn
      MemorySize: 1769
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  OrganizationRole:
    Type: AWS::IAM::Role
    DependsOn: SagaSweepRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: DocumentsFiles, Effect: Allow, Action: ['s3:PutObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/documents/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: StagingFiles, Effect: Allow, Action: ['s3:GetObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/staging/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  OrganizationStatusFunction:
    Type: AWS::Serverless::Function
    DependsOn: SlugCheckFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: organization-status}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-organization-status'
      Role: !GetAtt OrganizationStatusRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  OrganizationStatusRole:
    Type: AWS::IAM::Role
    DependsOn: SlugCheckRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  OrganizationUploadFunction:
    Type: AWS::Serverless::Function
    DependsOn: StaffInvitesFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: organization-upload}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-organization-upload'
      Role: !GetAtt OrganizationUploadRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  OrganizationUploadRole:
    Type: AWS::IAM::Role
    DependsOn: StaffInvitesRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: StagingFiles, Effect: Allow, Action: ['s3:PutObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/staging/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  OrganizationAttachmentFunction:
    Type: AWS::Serverless::Function
    DependsOn: UserFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: organization-attachment}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-organization-attachment'
      Role: !GetAtt OrganizationAttachmentRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  OrganizationAttachmentRole:
    Type: AWS::IAM::Role
    DependsOn: UserRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: DocumentsFiles, Effect: Allow, Action: ['s3:GetObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/documents/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  BankAccountFunction:
    Type: AWS::Serverless::Function
    DependsOn: OrganizationStatusFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: bank-account}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-bank-account'
      Role: !GetAtt BankAccountRole.Arn
      MemorySize: 1769
      Timeout: 29
      Environment:
        Variables:
          SECRET_FIELD_KEYS: !Ref FieldKeysSecret
          SECRET_FINGERPRINT_KEY: !Ref FingerprintKeySecret
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
  BankAccountRole:
    Type: AWS::IAM::Role
    DependsOn: OrganizationStatusRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: DocumentsFiles, Effect: Allow, Action: ['s3:PutObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/documents/*'}
              - {Sid: FieldKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FieldKeysSecret}
              - {Sid: FingerprintKeySecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FingerprintKeySecret}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: StagingFiles, Effect: Allow, Action: ['s3:GetObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/staging/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  BankProofUploadFunction:
    Type: AWS::Serverless::Function
    DependsOn: CaseRetentionFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: bank-proof-upload}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-bank-proof-upload'
      Role: !GetAtt BankProofUploadRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  BankProofUploadRole:
    Type: AWS::IAM::Role
    DependsOn: CaseRetentionRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: StagingFiles, Effect: Allow, Action: ['s3:PutObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/staging/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  ProfileStatusFunction:
    Type: AWS::Serverless::Function
    DependsOn: BankAccountFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: profile-status}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-profile-status'
      Role: !GetAtt ProfileStatusRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  ProfileStatusRole:
    Type: AWS::IAM::Role
    DependsOn: BankAccountRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  ProfileStepFunction:
    Type: AWS::Serverless::Function
    DependsOn: ProfileStatusFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: profile-step}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-profile-step'
      Role: !GetAtt ProfileStepRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  ProfileStepRole:
    Type: AWS::IAM::Role
    DependsOn: ProfileStatusRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  BootstrapWorkspaceFunction:
    Type: AWS::Serverless::Function
    DependsOn: ProfileStepFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: bootstrap-workspace}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-bootstrap-workspace'
      Role: !GetAtt BootstrapWorkspaceRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  BootstrapWorkspaceRole:
    Type: AWS::IAM::Role
    DependsOn: ProfileStepRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  TenantOnboardingFunction:
    Type: AWS::Serverless::Function
    DependsOn: BootstrapWorkspaceFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: tenant-onboarding}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-tenant-onboarding'
      Role: !GetAtt TenantOnboardingRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_FIELD_KEYS: !Ref FieldKeysSecret
          SECRET_FINGERPRINT_KEY: !Ref FingerprintKeySecret
          SECRET_ISSUERS: !Ref IssuersSecret
  TenantOnboardingRole:
    Type: AWS::IAM::Role
    DependsOn: BootstrapWorkspaceRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: FieldKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FieldKeysSecret}
              - {Sid: FingerprintKeySecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FingerprintKeySecret}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  PosConnectionFunction:
    Type: AWS::Serverless::Function
    DependsOn: OrganizationUploadFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: pos-connection}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-pos-connection'
      Role: !GetAtt PosConnectionRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  PosConnectionRole:
    Type: AWS::IAM::Role
    DependsOn: OrganizationUploadRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ApplicationFunction:
    Type: AWS::Serverless::Function
    DependsOn: OrganizationsFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: application}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-application'
      Role: !GetAtt ApplicationRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  ApplicationRole:
    Type: AWS::IAM::Role
    DependsOn: OrganizationsRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ApplicationAttachFunction:
    Type: AWS::Serverless::Function
    DependsOn: ChangePasswordFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: application-attach}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-application-attach'
      Role: !GetAtt ApplicationAttachRole.Arn
      MemorySize: 1769
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  ApplicationAttachRole:
    Type: AWS::IAM::Role
    DependsOn: ChangePasswordRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: DocumentsFiles, Effect: Allow, Action: ['s3:PutObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/documents/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: StagingFiles, Effect: Allow, Action: ['s3:GetObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/staging/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ApplicationStepFunction:
    Type: AWS::Serverless::Function
    DependsOn: BankProofUploadFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: application-step}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-application-step'
      Role: !GetAtt ApplicationStepRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_FIELD_KEYS: !Ref FieldKeysSecret
          SECRET_FINGERPRINT_KEY: !Ref FingerprintKeySecret
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_ORIGIN: !Ref OriginSecret
  ApplicationStepRole:
    Type: AWS::IAM::Role
    DependsOn: BankProofUploadRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: FieldKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FieldKeysSecret}
              - {Sid: FingerprintKeySecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FingerprintKeySecret}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: OriginSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref OriginSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ApplicationDocumentFunction:
    Type: AWS::Serverless::Function
    DependsOn: LaunchpadFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: application-document}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-application-document'
      Role: !GetAtt ApplicationDocumentRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  ApplicationDocumentRole:
    Type: AWS::IAM::Role
    DependsOn: LaunchpadRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: DocumentsFiles, Effect: Allow, Action: ['s3:GetObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/documents/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  OwnQuestionsFunction:
    Type: AWS::Serverless::Function
    DependsOn: IdentitySyncFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: own-questions}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-own-questions'
      Role: !GetAtt OwnQuestionsRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  OwnQuestionsRole:
    Type: AWS::IAM::Role
    DependsOn: IdentitySyncRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ReferenceFunction:
    Type: AWS::Serverless::Function
    DependsOn: PosConnectionFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: reference}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-reference'
      Role: !GetAtt ReferenceRole.Arn
      MemorySize: 512
      Timeout: 29
  ReferenceRole:
    Type: AWS::IAM::Role
    DependsOn: PosConnectionRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]

  ApplicationSubmitFunction:
    Type: AWS::Serverless::Function
    DependsOn: CaseEraseFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: application-submit}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-application-submit'
      Role: !GetAtt ApplicationSubmitRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
  ApplicationSubmitRole:
    Type: AWS::IAM::Role
    DependsOn: CaseEraseRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ApplicationUploadFunction:
    Type: AWS::Serverless::Function
    DependsOn: FirstAdminFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: application-upload}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-application-upload'
      Role: !GetAtt ApplicationUploadRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  ApplicationUploadRole:
    Type: AWS::IAM::Role
    DependsOn: FirstAdminRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: StagingFiles, Effect: Allow, Action: ['s3:PutObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/staging/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  OwnerAttachFunction:
    Type: AWS::Serverless::Function
    DependsOn: ApplicationSubmitFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: owner-attach}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-owner-attach'
      Role: !GetAtt OwnerAttachRole.Arn
      MemorySize: 1769
      Timeout: 29
  OwnerAttachRole:
    Type: AWS::IAM::Role
    DependsOn: ApplicationSubmitRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: DocumentsFiles, Effect: Allow, Action: ['s3:PutObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/documents/*'}
              - {Sid: StagingFiles, Effect: Allow, Action: ['s3:GetObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/staging/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  OwnerFormFunction:
    Type: AWS::Serverless::Function
    DependsOn: OwnQuestionsFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: owner-form}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-owner-form'
      Role: !GetAtt OwnerFormRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_FIELD_KEYS: !Ref FieldKeysSecret
          SECRET_FINGERPRINT_KEY: !Ref FingerprintKeySecret
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
          SECRET_ORIGIN: !Ref OriginSecret
  OwnerFormRole:
    Type: AWS::IAM::Role
    DependsOn: OwnQuestionsRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: FieldKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FieldKeysSecret}
              - {Sid: FingerprintKeySecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FingerprintKeySecret}
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: OriginSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref OriginSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  OwnerLinkFunction:
    Type: AWS::Serverless::Function
    DependsOn: ApplicationAttachFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: owner-link}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-owner-link'
      Role: !GetAtt OwnerLinkRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
  OwnerLinkRole:
    Type: AWS::IAM::Role
    DependsOn: ApplicationAttachRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  OwnerUploadFunction:
    Type: AWS::Serverless::Function
    DependsOn: ApplicationStepFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: owner-upload}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-owner-upload'
      Role: !GetAtt OwnerUploadRole.Arn
      MemorySize: 512
      Timeout: 29
  OwnerUploadRole:
    Type: AWS::IAM::Role
    DependsOn: ApplicationStepRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: StagingFiles, Effect: Allow, Action: ['s3:PutObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/staging/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  MerchantsFunction:
    Type: AWS::Serverless::Function
    DependsOn: OwnerUploadFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: merchants}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-merchants'
      Role: !GetAtt MerchantsRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_FIELD_KEYS: !Ref FieldKeysSecret
          SECRET_FINGERPRINT_KEY: !Ref FingerprintKeySecret
          SECRET_ISSUERS: !Ref IssuersSecret
  MerchantsRole:
    Type: AWS::IAM::Role
    DependsOn: OwnerUploadRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: FieldKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FieldKeysSecret}
              - {Sid: FingerprintKeySecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FingerprintKeySecret}
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  MerchantBatchesFunction:
    Type: AWS::Serverless::Function
    DependsOn: MerchantsFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: merchant-batches}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-merchant-batches'
      Role: !GetAtt MerchantBatchesRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_FIELD_KEYS: !Ref FieldKeysSecret
          SECRET_FINGERPRINT_KEY: !Ref FingerprintKeySecret
          SECRET_ISSUERS: !Ref IssuersSecret
  MerchantBatchesRole:
    Type: AWS::IAM::Role
    DependsOn: MerchantsRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: FieldKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FieldKeysSecret}
              - {Sid: FingerprintKeySecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FingerprintKeySecret}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  MerchantFunction:
    Type: AWS::Serverless::Function
    DependsOn: ApplicationUploadFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: merchant}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-merchant'
      Role: !GetAtt MerchantRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_FIELD_KEYS: !Ref FieldKeysSecret
          SECRET_FINGERPRINT_KEY: !Ref FingerprintKeySecret
          SECRET_ISSUERS: !Ref IssuersSecret
  MerchantRole:
    Type: AWS::IAM::Role
    DependsOn: ApplicationUploadRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: FieldKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FieldKeysSecret}
              - {Sid: FingerprintKeySecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FingerprintKeySecret}
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  MerchantActionFunction:
    Type: AWS::Serverless::Function
    DependsOn: OwnerAttachFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: merchant-action}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-merchant-action'
      Role: !GetAtt MerchantActionRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  MerchantActionRole:
    Type: AWS::IAM::Role
    DependsOn: OwnerAttachRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  MerchantLaunchpadFunction:
    Type: AWS::Serverless::Function
    DependsOn: OrganizationAttachmentFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: merchant-launchpad}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-merchant-launchpad'
      Role: !GetAtt MerchantLaunchpadRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  MerchantLaunchpadRole:
    Type: AWS::IAM::Role
    DependsOn: OrganizationAttachmentRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  SectorsFunction:
    Type: AWS::Serverless::Function
    DependsOn: AdminOnboardFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: sectors}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-sectors'
      Role: !GetAtt SectorsRole.Arn
      MemorySize: 512
      Timeout: 29
  SectorsRole:
    Type: AWS::IAM::Role
    DependsOn: AdminOnboardRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]

  PlatformMerchantsFunction:
    Type: AWS::Serverless::Function
    DependsOn: SectorsFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: platform-merchants}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-platform-merchants'
      Role: !GetAtt PlatformMerchantsRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  PlatformMerchantsRole:
    Type: AWS::IAM::Role
    DependsOn: SectorsRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  MerchantProductsFunction:
    Type: AWS::Serverless::Function
    DependsOn: PlatformMerchantsFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: merchant-products}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-merchant-products'
      Role: !GetAtt MerchantProductsRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  MerchantProductsRole:
    Type: AWS::IAM::Role
    DependsOn: PlatformMerchantsRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  MerchantRevealFunction:
    Type: AWS::Serverless::Function
    DependsOn: TenantOnboardingFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: merchant-reveal}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-merchant-reveal'
      Role: !GetAtt MerchantRevealRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_FIELD_KEYS: !Ref FieldKeysSecret
          SECRET_ISSUERS: !Ref IssuersSecret
  MerchantRevealRole:
    Type: AWS::IAM::Role
    DependsOn: TenantOnboardingRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: FieldKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FieldKeysSecret}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  FinixOnboardFunction:
    Type: AWS::Serverless::Function
    DependsOn: OwnerFormFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: finix-onboard}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-finix-onboard'
      Role: !GetAtt FinixOnboardRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_FINIX: !Ref FinixSecret
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
  FinixOnboardRole:
    Type: AWS::IAM::Role
    DependsOn: OwnerFormRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: FinixSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FinixSecret}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  FinixRefreshLinkFunction:
    Type: AWS::Serverless::Function
    DependsOn: OrganizationFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: finix-refresh-link}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-finix-refresh-link'
      Role: !GetAtt FinixRefreshLinkRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_FINIX: !Ref FinixSecret
          SECRET_ISSUERS: !Ref IssuersSecret
  FinixRefreshLinkRole:
    Type: AWS::IAM::Role
    DependsOn: OrganizationRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: FinixSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FinixSecret}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  FinixStatusFunction:
    Type: AWS::Serverless::Function
    DependsOn: MerchantLaunchpadFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: finix-status}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-finix-status'
      Role: !GetAtt FinixStatusRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  FinixStatusRole:
    Type: AWS::IAM::Role
    DependsOn: MerchantLaunchpadRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  FinixWebhookFunction:
    Type: AWS::Serverless::Function
    DependsOn: MerchantFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: finix-webhook}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-finix-webhook'
      Role: !GetAtt FinixWebhookRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_FINIX: !Ref FinixSecret
  FinixWebhookRole:
    Type: AWS::IAM::Role
    DependsOn: MerchantRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: FinixSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FinixSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  FinixEventsFunction:
    Type: AWS::Serverless::Function
    DependsOn: ApplicationDocumentFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: finix-events}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-finix-events'
      Role: !GetAtt FinixEventsRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
      Events:
        Messages:
          Type: SQS
          Properties:
            Queue: !GetAtt FinixQueue.Arn
            BatchSize: 10
            FunctionResponseTypes: [ReportBatchItemFailures]
            ScalingConfig: {MaximumConcurrency: 10}
  FinixEventsRole:
    Type: AWS::IAM::Role
    DependsOn: ApplicationDocumentRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}
              - {Sid: PollQueue, Effect: Allow, Action: ['sqs:DeleteMessage', 'sqs:GetQueueAttributes', 'sqs:ReceiveMessage'], Resource: !GetAtt FinixQueue.Arn}

  FinixReconcileFunction:
    Type: AWS::Serverless::Function
    DependsOn: MerchantProductsFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: finix-reconcile}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-finix-reconcile'
      Role: !GetAtt FinixReconcileRole.Arn
      MemorySize: 1769
      Timeout: 900
      Environment:
        Variables:
          SECRET_FINIX: !Ref FinixSecret
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
      Events:
        Timer: {Type: Schedule, Properties: {Schedule: rate(5 minutes)}}
  FinixReconcileRole:
    Type: AWS::IAM::Role
    DependsOn: MerchantProductsRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: FinixSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FinixSecret}
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}/index/*'}
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  HitDecisionFunction:
    Type: AWS::Serverless::Function
    DependsOn: FinixOnboardFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: hit-decision}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-hit-decision'
      Role: !GetAtt HitDecisionRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  HitDecisionRole:
    Type: AWS::IAM::Role
    DependsOn: FinixOnboardRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  CaseHitsFunction:
    Type: AWS::Serverless::Function
    DependsOn: FinixRefreshLinkFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: case-hits}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-case-hits'
      Role: !GetAtt CaseHitsRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  CaseHitsRole:
    Type: AWS::IAM::Role
    DependsOn: FinixRefreshLinkRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ScreeningListFunction:
    Type: AWS::Serverless::Function
    DependsOn: FinixStatusFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: screening-list}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-screening-list'
      Role: !GetAtt ScreeningListRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  ScreeningListRole:
    Type: AWS::IAM::Role
    DependsOn: FinixStatusRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ScreeningListsFunction:
    Type: AWS::Serverless::Function
    DependsOn: MerchantRevealFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: screening-lists}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-screening-lists'
      Role: !GetAtt ScreeningListsRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  ScreeningListsRole:
    Type: AWS::IAM::Role
    DependsOn: MerchantRevealRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  OfficialListsFunction:
    Type: AWS::Serverless::Function
    DependsOn: CaseHitsFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: official-lists}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-official-lists'
      Role: !GetAtt OfficialListsRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  OfficialListsRole:
    Type: AWS::IAM::Role
    DependsOn: CaseHitsRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  ListRefreshFunction:
    Type: AWS::Serverless::Function
    DependsOn: HitDecisionFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: list-refresh}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-list-refresh'
      Role: !GetAtt ListRefreshRole.Arn
      MemorySize: 512
      Timeout: 29
      Events:
        Timer: {Type: Schedule, Properties: {Schedule: rate(60 minutes)}}
  ListRefreshRole:
    Type: AWS::IAM::Role
    DependsOn: HitDecisionRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ScreenerFunction:
    Type: AWS::Serverless::Function
    DependsOn: FinixReconcileFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: screener}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-screener'
      Role: !GetAtt ScreenerRole.Arn
      MemorySize: 1769
      Timeout: 240
      Environment:
        Variables:
          SECRET_FINGERPRINT_KEY: !Ref FingerprintKeySecret
      Events:
        Messages:
          Type: SQS
          Properties:
            Queue: !GetAtt ScreeningQueue.Arn
            BatchSize: 1
            FunctionResponseTypes: [ReportBatchItemFailures]
            ScalingConfig: {MaximumConcurrency: 10}
  ScreenerRole:
    Type: AWS::IAM::Role
    DependsOn: FinixReconcileRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: FingerprintKeySecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FingerprintKeySecret}
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}/index/*'}
              - {Sid: ListsFiles, Effect: Allow, Action: ['s3:GetObject', 's3:PutObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/lists/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}
              - {Sid: PollQueue, Effect: Allow, Action: ['sqs:DeleteMessage', 'sqs:GetQueueAttributes', 'sqs:ReceiveMessage'], Resource: !GetAtt ScreeningQueue.Arn}

  ScreeningListUploadFunction:
    Type: AWS::Serverless::Function
    DependsOn: MerchantBatchesFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: screening-list-upload}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-screening-list-upload'
      Role: !GetAtt ScreeningListUploadRole.Arn
      MemorySize: 1769
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  ScreeningListUploadRole:
    Type: AWS::IAM::Role
    DependsOn: MerchantBatchesRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: ListsFiles, Effect: Allow, Action: ['s3:PutObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/lists/*'}
              - {Sid: StagingFiles, Effect: Allow, Action: ['s3:GetObject', 's3:PutObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/staging/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  CaseChecksFunction:
    Type: AWS::Serverless::Function
    DependsOn: FinixWebhookFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: case-checks}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-case-checks'
      Role: !GetAtt CaseChecksRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  CaseChecksRole:
    Type: AWS::IAM::Role
    DependsOn: FinixWebhookRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  HostCheckFunction:
    Type: AWS::Serverless::Function
    DependsOn: ScreeningListUploadFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: host-check}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-host-check'
      Role: !GetAtt HostCheckRole.Arn
      MemorySize: 512
      Timeout: 29
  HostCheckRole:
    Type: AWS::IAM::Role
    DependsOn: ScreeningListUploadRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  CheckerFunction:
    Type: AWS::Serverless::Function
    DependsOn: OfficialListsFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: checker}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-checker'
      Role: !GetAtt CheckerRole.Arn
      MemorySize: 1769
      Timeout: 240
      Environment:
        Variables:
          SECRET_FINGERPRINT_KEY: !Ref FingerprintKeySecret
          SECRET_WEBHOOK_KEYS: !Ref WebhookKeysSecret
      Events:
        Messages:
          Type: SQS
          Properties:
            Queue: !GetAtt ChecksQueue.Arn
            BatchSize: 1
            FunctionResponseTypes: [ReportBatchItemFailures]
            ScalingConfig: {MaximumConcurrency: 10}
  CheckerRole:
    Type: AWS::IAM::Role
    DependsOn: OfficialListsRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: FingerprintKeySecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FingerprintKeySecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}
              - {Sid: WebhookKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref WebhookKeysSecret}
              - {Sid: PollQueue, Effect: Allow, Action: ['sqs:DeleteMessage', 'sqs:GetQueueAttributes', 'sqs:ReceiveMessage'], Resource: !GetAtt ChecksQueue.Arn}

  PdfReaderFunction:
    Type: AWS::Serverless::Function
    DependsOn: ScreeningListsFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: pdf-reader}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-pdf-reader'
      Role: !GetAtt PdfReaderRole.Arn
      MemorySize: 1769
      Timeout: 240
      Events:
        Messages:
          Type: SQS
          Properties:
            Queue: !GetAtt DocumentsQueue.Arn
            BatchSize: 1
            FunctionResponseTypes: [ReportBatchItemFailures]
            ScalingConfig: {MaximumConcurrency: 10}
  PdfReaderRole:
    Type: AWS::IAM::Role
    DependsOn: ScreeningListsRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: DocumentsFiles, Effect: Allow, Action: ['s3:GetObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/documents/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}
              - {Sid: PollQueue, Effect: Allow, Action: ['sqs:DeleteMessage', 'sqs:GetQueueAttributes', 'sqs:ReceiveMessage'], Resource: !GetAtt DocumentsQueue.Arn}

  CheckSettingsFunction:
    Type: AWS::Serverless::Function
    DependsOn: ListRefreshFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: check-settings}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-check-settings'
      Role: !GetAtt CheckSettingsRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_WEBHOOK_KEYS: !Ref WebhookKeysSecret
  CheckSettingsRole:
    Type: AWS::IAM::Role
    DependsOn: ListRefreshRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}
              - {Sid: WebhookKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref WebhookKeysSecret}

  InviteFunction:
    Type: AWS::Serverless::Function
    DependsOn: ScreeningListFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: invite}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-invite'
      Role: !GetAtt InviteRole.Arn
      MemorySize: 512
      Timeout: 29
  InviteRole:
    Type: AWS::IAM::Role
    DependsOn: ScreeningListRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  InviteAcceptFunction:
    Type: AWS::Serverless::Function
    DependsOn: FinixEventsFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: invite-accept}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-invite-accept'
      Role: !GetAtt InviteAcceptRole.Arn
      MemorySize: 1769
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_ORIGIN: !Ref OriginSecret
  InviteAcceptRole:
    Type: AWS::IAM::Role
    DependsOn: FinixEventsRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: OriginSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref OriginSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  InvitesFunction:
    Type: AWS::Serverless::Function
    DependsOn: PdfReaderFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: invites}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-invites'
      Role: !GetAtt InvitesRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
  InvitesRole:
    Type: AWS::IAM::Role
    DependsOn: PdfReaderRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  PendingInviteFunction:
    Type: AWS::Serverless::Function
    DependsOn: HostCheckFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: pending-invite}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-pending-invite'
      Role: !GetAtt PendingInviteRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
  PendingInviteRole:
    Type: AWS::IAM::Role
    DependsOn: HostCheckRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  MembersFunction:
    Type: AWS::Serverless::Function
    DependsOn: ReferenceFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: members}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-members'
      Role: !GetAtt MembersRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  MembersRole:
    Type: AWS::IAM::Role
    DependsOn: ReferenceRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  MemberFunction:
    Type: AWS::Serverless::Function
    DependsOn: CheckSettingsFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: member}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-member'
      Role: !GetAtt MemberRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
  MemberRole:
    Type: AWS::IAM::Role
    DependsOn: CheckSettingsRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  PermissionsFunction:
    Type: AWS::Serverless::Function
    DependsOn: InviteAcceptFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: permissions}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-permissions'
      Role: !GetAtt PermissionsRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  PermissionsRole:
    Type: AWS::IAM::Role
    DependsOn: InviteAcceptRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  AlertsFunction:
    Type: AWS::Serverless::Function
    DependsOn: MembersFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: alerts}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-alerts'
      Role: !GetAtt AlertsRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  AlertsRole:
    Type: AWS::IAM::Role
    DependsOn: MembersRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  CaseTrustFunction:
    Type: AWS::Serverless::Function
    DependsOn: InviteFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: case-trust}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-case-trust'
      Role: !GetAtt CaseTrustRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_FINGERPRINT_KEY: !Ref FingerprintKeySecret
          SECRET_ISSUERS: !Ref IssuersSecret
  CaseTrustRole:
    Type: AWS::IAM::Role
    DependsOn: InviteRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: FingerprintKeySecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FingerprintKeySecret}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  CaseSignFunction:
    Type: AWS::Serverless::Function
    DependsOn: InvitesFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: case-sign}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-case-sign'
      Role: !GetAtt CaseSignRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
  CaseSignRole:
    Type: AWS::IAM::Role
    DependsOn: InvitesRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  CaseStandingFunction:
    Type: AWS::Serverless::Function
    DependsOn: CheckerFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: case-standing}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-case-standing'
      Role: !GetAtt CaseStandingRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  CaseStandingRole:
    Type: AWS::IAM::Role
    DependsOn: CheckerRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  PolicyFunction:
    Type: AWS::Serverless::Function
    DependsOn: MemberFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: policy}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-policy'
      Role: !GetAtt PolicyRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  PolicyRole:
    Type: AWS::IAM::Role
    DependsOn: MemberRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  PolicyTrialFunction:
    Type: AWS::Serverless::Function
    DependsOn: MerchantActionFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: policy-trial}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-policy-trial'
      Role: !GetAtt PolicyTrialRole.Arn
      MemorySize: 1769
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  PolicyTrialRole:
    Type: AWS::IAM::Role
    DependsOn: MerchantActionRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  SecondLookFunction:
    Type: AWS::Serverless::Function
    DependsOn: CaseChecksFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: second-look}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-second-look'
      Role: !GetAtt SecondLookRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  SecondLookRole:
    Type: AWS::IAM::Role
    DependsOn: CaseChecksRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  RulesFunction:
    Type: AWS::Serverless::Function
    DependsOn: AlertsFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: rules}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-rules'
      Role: !GetAtt RulesRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
      Events:
        Messages:
          Type: SQS
          Properties:
            Queue: !GetAtt RulesQueue.Arn
            BatchSize: 10
            FunctionResponseTypes: [ReportBatchItemFailures]
            ScalingConfig: {MaximumConcurrency: 10}
  RulesRole:
    Type: AWS::IAM::Role
    DependsOn: AlertsRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}
              - {Sid: PollQueue, Effect: Allow, Action: ['sqs:DeleteMessage', 'sqs:GetQueueAttributes', 'sqs:ReceiveMessage'], Resource: !GetAtt RulesQueue.Arn}

  ApiKeysFunction:
    Type: AWS::Serverless::Function
    DependsOn: CaseTrustFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: api-keys}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-api-keys'
      Role: !GetAtt ApiKeysRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  ApiKeysRole:
    Type: AWS::IAM::Role
    DependsOn: CaseTrustRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ApiKeyFunction:
    Type: AWS::Serverless::Function
    DependsOn: PermissionsFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: api-key}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-api-key'
      Role: !GetAtt ApiKeyRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  ApiKeyRole:
    Type: AWS::IAM::Role
    DependsOn: PermissionsRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  HostApplicationFunction:
    Type: AWS::Serverless::Function
    DependsOn: RulesFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: host-application}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-host-application'
      Role: !GetAtt HostApplicationRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_FIELD_KEYS: !Ref FieldKeysSecret
          SECRET_FINGERPRINT_KEY: !Ref FingerprintKeySecret
  HostApplicationRole:
    Type: AWS::IAM::Role
    DependsOn: RulesRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: FieldKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FieldKeysSecret}
              - {Sid: FingerprintKeySecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FingerprintKeySecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  HostApplicationsFunction:
    Type: AWS::Serverless::Function
    DependsOn: CaseSignFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: host-applications}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-host-applications'
      Role: !GetAtt HostApplicationsRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_FIELD_KEYS: !Ref FieldKeysSecret
          SECRET_FINGERPRINT_KEY: !Ref FingerprintKeySecret
  HostApplicationsRole:
    Type: AWS::IAM::Role
    DependsOn: CaseSignRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: FieldKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FieldKeysSecret}
              - {Sid: FingerprintKeySecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FingerprintKeySecret}
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}/index/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  HostLinksFunction:
    Type: AWS::Serverless::Function
    DependsOn: PolicyFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: host-links}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-host-links'
      Role: !GetAtt HostLinksRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
  HostLinksRole:
    Type: AWS::IAM::Role
    DependsOn: PolicyRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  HostOrganizationFunction:
    Type: AWS::Serverless::Function
    DependsOn: HostLinksFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: host-organization}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-host-organization'
      Role: !GetAtt HostOrganizationRole.Arn
      MemorySize: 512
      Timeout: 29
  HostOrganizationRole:
    Type: AWS::IAM::Role
    DependsOn: HostLinksRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  HostOrganizationsFunction:
    Type: AWS::Serverless::Function
    DependsOn: HostApplicationFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: host-organizations}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-host-organizations'
      Role: !GetAtt HostOrganizationsRole.Arn
      MemorySize: 512
      Timeout: 29
  HostOrganizationsRole:
    Type: AWS::IAM::Role
    DependsOn: HostApplicationRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}/index/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  HostPayoutAccountFunction:
    Type: AWS::Serverless::Function
    DependsOn: ApiKeysFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: host-payout-account}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-host-payout-account'
      Role: !GetAtt HostPayoutAccountRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_FIELD_KEYS: !Ref FieldKeysSecret
  HostPayoutAccountRole:
    Type: AWS::IAM::Role
    DependsOn: ApiKeysRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: FieldKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FieldKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  HostEventsFunction:
    Type: AWS::Serverless::Function
    DependsOn: ApiKeyFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: host-events}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-host-events'
      Role: !GetAtt HostEventsRole.Arn
      MemorySize: 512
      Timeout: 29
  HostEventsRole:
    Type: AWS::IAM::Role
    DependsOn: ApiKeyRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  HostMembersFunction:
    Type: AWS::Serverless::Function
    DependsOn: SecondLookFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: host-members}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-host-members'
      Role: !GetAtt HostMembersRole.Arn
      MemorySize: 512
      Timeout: 29
  HostMembersRole:
    Type: AWS::IAM::Role
    DependsOn: SecondLookRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  HostMerchantFunction:
    Type: AWS::Serverless::Function
    DependsOn: PolicyTrialFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: host-merchant}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-host-merchant'
      Role: !GetAtt HostMerchantRole.Arn
      MemorySize: 512
      Timeout: 29
  HostMerchantRole:
    Type: AWS::IAM::Role
    DependsOn: PolicyTrialRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  HostMemberFunction:
    Type: AWS::Serverless::Function
    DependsOn: ScreenerFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: host-member}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-host-member'
      Role: !GetAtt HostMemberRole.Arn
      MemorySize: 512
      Timeout: 29
  HostMemberRole:
    Type: AWS::IAM::Role
    DependsOn: ScreenerRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  MerchantImportsFunction:
    Type: AWS::Serverless::Function
    DependsOn: CaseStandingFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: merchant-imports}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-merchant-imports'
      Role: !GetAtt MerchantImportsRole.Arn
      MemorySize: 1769
      Timeout: 29
      Environment:
        Variables:
          SECRET_FIELD_KEYS: !Ref FieldKeysSecret
          SECRET_FINGERPRINT_KEY: !Ref FingerprintKeySecret
          SECRET_ISSUERS: !Ref IssuersSecret
  MerchantImportsRole:
    Type: AWS::IAM::Role
    DependsOn: CaseStandingRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Checks, Effect: Allow, Action: ['dynamodb:ConditionCheckItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: FieldKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FieldKeysSecret}
              - {Sid: FingerprintKeySecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FingerprintKeySecret}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  QueueExportFunction:
    Type: AWS::Serverless::Function
    DependsOn: ApplicationFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: queue-export}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-queue-export'
      Role: !GetAtt QueueExportRole.Arn
      MemorySize: 1769
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  QueueExportRole:
    Type: AWS::IAM::Role
    DependsOn: ApplicationRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: ExportsFiles, Effect: Allow, Action: ['s3:GetObject', 's3:PutObject'], Resource: !Sub 'arn:${AWS::Partition}:s3:::${Files}/exports/*'}
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  WebhookEndpointsFunction:
    Type: AWS::Serverless::Function
    DependsOn: HostOrganizationFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: webhook-endpoints}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-webhook-endpoints'
      Role: !GetAtt WebhookEndpointsRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_WEBHOOK_KEYS: !Ref WebhookKeysSecret
  WebhookEndpointsRole:
    Type: AWS::IAM::Role
    DependsOn: HostOrganizationRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}
              - {Sid: WebhookKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref WebhookKeysSecret}

  WebhookEndpointFunction:
    Type: AWS::Serverless::Function
    DependsOn: PendingInviteFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: webhook-endpoint}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-webhook-endpoint'
      Role: !GetAtt WebhookEndpointRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_WEBHOOK_KEYS: !Ref WebhookKeysSecret
  WebhookEndpointRole:
    Type: AWS::IAM::Role
    DependsOn: PendingInviteRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}
              - {Sid: WebhookKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref WebhookKeysSecret}

  WebhookDeliveriesFunction:
    Type: AWS::Serverless::Function
    DependsOn: WebhookEndpointsFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: webhook-deliveries}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-webhook-deliveries'
      Role: !GetAtt WebhookDeliveriesRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  WebhookDeliveriesRole:
    Type: AWS::IAM::Role
    DependsOn: WebhookEndpointsRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}

  WebhookResendFunction:
    Type: AWS::Serverless::Function
    DependsOn: HostMerchantFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: webhook-resend}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-webhook-resend'
      Role: !GetAtt WebhookResendRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  WebhookResendRole:
    Type: AWS::IAM::Role
    DependsOn: HostMerchantRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  WebhookTestFunction:
    Type: AWS::Serverless::Function
    DependsOn: QueueExportFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: webhook-test}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-webhook-test'
      Role: !GetAtt WebhookTestRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
  WebhookTestRole:
    Type: AWS::IAM::Role
    DependsOn: QueueExportRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  EventFanOutFunction:
    Type: AWS::Serverless::Function
    DependsOn: MerchantImportsFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: event-fan-out}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-event-fan-out'
      Role: !GetAtt EventFanOutRole.Arn
      MemorySize: 512
      Timeout: 29
      Events:
        Messages:
          Type: SQS
          Properties:
            Queue: !GetAtt EventsQueue.Arn
            BatchSize: 10
            FunctionResponseTypes: [ReportBatchItemFailures]
            ScalingConfig: {MaximumConcurrency: 10}
  EventFanOutRole:
    Type: AWS::IAM::Role
    DependsOn: MerchantImportsRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}
              - {Sid: PollQueue, Effect: Allow, Action: ['sqs:DeleteMessage', 'sqs:GetQueueAttributes', 'sqs:ReceiveMessage'], Resource: !GetAtt EventsQueue.Arn}

  WebhookSenderFunction:
    Type: AWS::Serverless::Function
    DependsOn: WebhookResendFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: webhook-sender}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-webhook-sender'
      Role: !GetAtt WebhookSenderRole.Arn
      MemorySize: 1769
      Timeout: 240
      Environment:
        Variables:
          SECRET_WEBHOOK_KEYS: !Ref WebhookKeysSecret
      Events:
        Messages:
          Type: SQS
          Properties:
            Queue: !GetAtt DeliveriesQueue.Arn
            BatchSize: 1
            FunctionResponseTypes: [ReportBatchItemFailures]
            ScalingConfig: {MaximumConcurrency: 10}
  WebhookSenderRole:
    Type: AWS::IAM::Role
    DependsOn: WebhookResendRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}
              - {Sid: WebhookKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref WebhookKeysSecret}
              - {Sid: PollQueue, Effect: Allow, Action: ['sqs:DeleteMessage', 'sqs:GetQueueAttributes', 'sqs:ReceiveMessage'], Resource: !GetAtt DeliveriesQueue.Arn}

  WebhookRetriesFunction:
    Type: AWS::Serverless::Function
    DependsOn: HostApplicationsFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: webhook-retries}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-webhook-retries'
      Role: !GetAtt WebhookRetriesRole.Arn
      MemorySize: 1769
      Timeout: 900
      Events:
        Timer: {Type: Schedule, Properties: {Schedule: rate(1 minute)}}
  WebhookRetriesRole:
    Type: AWS::IAM::Role
    DependsOn: HostApplicationsRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}/index/*'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  HostedLinkFunction:
    Type: AWS::Serverless::Function
    DependsOn: WebhookRetriesFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: hosted-link}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-hosted-link'
      Role: !GetAtt HostedLinkRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
  HostedLinkRole:
    Type: AWS::IAM::Role
    DependsOn: WebhookRetriesRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  HostedSessionFunction:
    Type: AWS::Serverless::Function
    DependsOn: WebhookTestFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: hosted-session}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-hosted-session'
      Role: !GetAtt HostedSessionRole.Arn
      MemorySize: 512
      Timeout: 29
  HostedSessionRole:
    Type: AWS::IAM::Role
    DependsOn: WebhookTestRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  HostedCodeFunction:
    Type: AWS::Serverless::Function
    DependsOn: HostOrganizationsFunction
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: hosted-code}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-hosted-code'
      Role: !GetAtt HostedCodeRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
  HostedCodeRole:
    Type: AWS::IAM::Role
    DependsOn: HostOrganizationsRole
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !Sub 'arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${Table}', Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  # END generated resources

Outputs:
  Url:
    Description: Where the web app and the API are served
    Value: !If [HasDomain, !Sub 'https://${DomainName}', !Sub 'https://${Distribution.DomainName}']
  DistributionDomain: {Description: What DomainName must point to, Value: !GetAtt Distribution.DomainName}
  DistributionId: {Value: !Ref Distribution}
  SiteBucket: {Value: !Ref Site}
  FilesBucket: {Value: !Ref Files}
  TableName: {Value: !Ref Table}
  ClerkSecretArn: {Value: !Ref ClerkSecret}
  OidcSecretArn: {Value: !Ref OidcSecret}
  FinixSecretArn: {Value: !Ref FinixSecret}
  IssuersSecretArn: {Value: !Ref IssuersSecret}
  FunctionLogGroup: {Value: !Ref FunctionLogs}
