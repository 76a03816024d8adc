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
  MailFrom:
    Type: String
    AllowedPattern: '[^@\s<>]+@[^@\s<>]+'
    Description: The address that mail is sent from.
  MailIdentity:
    Type: String
    Default: ''
    Description: A domain or address for the stack to register with SES. Empty if MailFrom is already verified there.
  SupportEmail: {Type: String, Default: '', Description: The address that applicants are told to write to.}
  AlarmEmail: {Type: String, Default: '', Description: Who is mailed when an alarm fires.}
  DomainName: {Type: String, Default: '', Description: A host name for the distribution. Needs CertificateArn.}
  CertificateArn: {Type: String, Default: '', Description: An ACM certificate in us-east-1 for DomainName.}
  AppUrl: {Type: String, Default: '', Description: Where links in mail point. Empty means the distribution.}
  AllowedOrigins: {Type: String, Default: '', Description: 'Other web origins that may call the API, comma-separated.'}
  BrandName: {Type: String, Default: Gangway, Description: The name in pages and mail.}
  BrandLogoUrl: {Type: String, Default: '', Description: An https URL of the logo.}
  BrandColor: {Type: String, Default: '', Description: 'The accent colour, as #rrggbb.'}
  SignupLimit: {Type: Number, Default: 3, MinValue: 1, Description: Public signups from one address in an hour.}
  LoginLimit: {Type: Number, Default: 10, MinValue: 1, Description: Sign-in attempts on one account in 15 minutes.}
  LoginAddressLimit: {Type: Number, Default: 100, MinValue: 1, Description: Sign-in attempts from one address in 15 minutes.}
  SignupStages: {Type: String, Default: 'kyc_review,screening,contract,mdr_assign', Description: Review stages of a public signup.}
  WizardStages: {Type: String, Default: 'kyc_review,screening', Description: Review stages of a wizard application.}
  AccountStages: {Type: String, Default: '', Description: Review stages of an account that asks for the client role.}
  StaffStages: {Type: String, Default: '', Description: Review stages of an organization that staff set up.}
  SecondPersonFor: {Type: String, Default: '', Description: 'Decisions that need a second member of staff, comma-separated.'}
  HighRiskScore: {Type: Number, Default: 70, MinValue: 0, MaxValue: 100, Description: The risk score from which a case is high risk.}
  AdminEmailDomain: {Type: String, Default: '', Description: The mail domain whose users may ask to become admins.}
  TermsVersion: {Type: String, Default: '1', Description: The version of the terms that merchants accept.}
  TermsUrl: {Type: String, Default: '', Description: Where the terms are published.}
  FeeDetailsUrl: {Type: String, Default: '', Description: Where the fees are published.}
  TransactionsUrl: {Type: String, Default: '', Description: Your transactions page that the dashboard links to.}
  PayoutsUrl: {Type: String, Default: '', Description: Your payouts page that the dashboard links to.}
  ClerkIssuer: {Type: String, Default: '', Description: The issuer of your Clerk tokens. Empty turns Clerk off.}
  ClerkAuthorizedParties: {Type: String, Default: '', Description: 'Origins besides the app that may hold Clerk tokens, comma-separated.'}
  ClerkApiUrl: {Type: String, Default: 'https://api.clerk.com/v1', Description: The Clerk Backend API.}
  SupabaseIssuer: {Type: String, Default: '', Description: The issuer of your Supabase tokens. Empty turns Supabase off.}
  SupabaseAlgorithm: {Type: String, Default: ES256, AllowedValues: [ES256, RS256, HS256], Description: How Supabase signs its tokens.}
  SupabaseConfirmsEmail: {Type: String, Default: 'false', AllowedValues: ['true', 'false'], Description: Whether the Supabase project makes users confirm their address.}
  SupabasePublishableKey: {Type: String, Default: '', Description: The publishable key of the Supabase project.}
  OidcIssuer: {Type: String, Default: '', Description: Any other OpenID Connect issuer. Empty turns it off.}
  OidcAudience: {Type: String, Default: '', Description: The audience that its tokens must name.}
  OidcAlgorithm: {Type: String, Default: RS256, AllowedValues: [RS256, PS256, ES256, EdDSA], Description: How it signs its tokens.}
  FinixApiUrl: {Type: String, Default: 'https://finix.sandbox-payments-api.com', Description: The Finix sandbox or live API.}
  FinixProcessor: {Type: String, Default: DUMMY_V1, Description: The processor that Finix assigned to you.}
  FinixMaxTransactionAmount: {Type: Number, Default: 1000000, MinValue: 1, Description: 'The largest payment that a Finix merchant may take, in cents.'}
  ApiRateLimit: {Type: Number, Default: 200, MinValue: 0, Description: Requests a second that each route accepts.}
  ApiBurstLimit: {Type: Number, Default: 400, MinValue: 0, Description: Requests that each route accepts in a burst.}
  LogRetentionDays:
    Type: Number
    Default: 90
    AllowedValues: [7, 14, 30, 60, 90, 180, 365, 731, 1827, 3653]
    Description: How long logs are kept.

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
        APP_URL: !If [HasAppUrl, !Ref AppUrl, !If [HasDomain, !Sub 'https://${DomainName}', !Sub 'https://${Distribution.DomainName}']]
        ALLOWED_ORIGINS: !Ref AllowedOrigins
        FIRST_ADMIN_EMAIL: !Ref FirstAdminEmail
        MAIL_FROM: !Ref MailFrom
        SUPPORT_EMAIL: !Ref SupportEmail
        BRAND_NAME: !Ref BrandName
        BRAND_LOGO_URL: !Ref BrandLogoUrl
        BRAND_COLOR: !Ref BrandColor
        SIGNUP_LIMIT: !Ref SignupLimit
        LOGIN_LIMIT: !Ref LoginLimit
        LOGIN_ADDRESS_LIMIT: !Ref LoginAddressLimit
        SIGNUP_STAGES: !Ref SignupStages
        WIZARD_STAGES: !Ref WizardStages
        ACCOUNT_STAGES: !Ref AccountStages
        STAFF_STAGES: !Ref StaffStages
        SECOND_PERSON_FOR: !Ref SecondPersonFor
        HIGH_RISK_SCORE: !Ref HighRiskScore
        ADMIN_EMAIL_DOMAIN: !Ref AdminEmailDomain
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
        - AllowOrigins: !Split [',', !Ref AllowedOrigins]
          AllowMethods: [GET, POST, PUT, PATCH, DELETE]
          AllowHeaders: [authorization, content-type, idempotency-key, if-match, x-organization-id, x-platform-token, x-refresh-session]
          ExposeHeaders: [content-disposition, etag, retry-after, x-request-id]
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
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-config'}}
          /api/v1/health:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-health'}}
          /api/v1/openapi.json:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-openapi'}}
          /api/v1/{path+}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-unrouted'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-unrouted'}}
            put: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-unrouted'}}
            patch: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-unrouted'}}
            delete: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-unrouted'}}
          /api/v1/signup:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-signup'}}
          /api/v1/platform/signups/{id}/assign:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-assign'}}
          /api/v1/platform/signups/{id}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case'}}
          /api/v1/platform/signups/{id}/contract/upload-url:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-contract-upload'}}
          /api/v1/platform/signups/{id}/notes:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-notes'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-notes'}}
          /api/v1/platform/signups/{id}/resend-invite:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-owner-invite'}}
          /api/v1/platform/tenants/provision:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-provision'}}
          /api/v1/platform/signups:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-queue'}}
          /api/v1/platform/signups/{id}/reveal:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-reveal'}}
          /api/v1/platform/stages:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-stages'}}
          /api/v1/platform/signups/{id}/{step}:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-step'}}
          /api/v1/platform/signups/{id}/timeline:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-timeline'}}
          /api/v1/platform/signups/{id}/export:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-export'}}
          /api/v1/accounting/coa:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-chart'}}
          /api/v1/accounting/coa/seed:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-chart-seed'}}
          /api/v1/companies/{id}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-company'}}
            patch: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-company'}}
          /api/v1/setup/complete:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-setup-complete'}}
          /api/v1/setup/kyc:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-setup-kyc'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-setup-kyc'}}
          /api/v1/setup/kyc/upload-url:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-setup-kyc-upload'}}
          /api/v1/me/setup-progress:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-setup-progress'}}
          /api/v1/me:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-me'}}
          /api/v1/auth/me:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-auth-me'}}
          /api/v1/me/name:
            put: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-own-name'}}
          /api/v1/auth/refresh:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-refresh'}}
          /api/v1/auth/register:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-register'}}
          /api/v1/auth/verify-email:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-verify-email'}}
          /api/v1/auth/verify-email/resend:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-resend-verification'}}
          /api/v1/auth/login:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-login'}}
          /api/v1/auth/logout:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-logout'}}
          /api/v1/auth/token:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-renew'}}
          /api/v1/auth/password-reset:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-password-reset'}}
            put: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-password-reset'}}
          /api/v1/auth/change-password:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-change-password'}}
          /api/v1/auth/sessions:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-sessions'}}
            delete: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-sessions'}}
          /api/v1/auth/sessions/{id}:
            delete: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-session'}}
          /api/v1/auth/platform-token:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-platform-token'}}
          /api/v1/auth/totp/{step}:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-totp'}}
          /api/v1/webhooks/clerk:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-clerk-webhook'}}
          /api/v1/admin/users:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-users'}}
          /api/v1/admin/users/{id}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-user'}}
          /api/v1/admin/users/{id}/{action}:
            patch: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-user-action'}}
          /api/v1/admin/invites:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-staff-invites'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-staff-invites'}}
          /api/v1/admin/invites/{id}:
            delete: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-staff-invite'}}
          /api/v1/organizations/onboard:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-organization-onboard'}}
          /api/v1/platform/organizations/onboard:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-admin-onboard'}}
          /api/v1/organizations:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-organizations'}}
          /api/v1/launchpad:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-launchpad'}}
          /api/v1/slug-check:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-slug-check'}}
          /api/v1/organizations/{organization_id}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-organization'}}
            patch: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-organization'}}
          /api/v1/organizations/{organization_id}/{action}:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-organization-status'}}
          /api/v1/organizations/{organization_id}/upload-url:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-organization-upload'}}
          /api/v1/organizations/{organization_id}/attachments/{attachment_id}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-organization-attachment'}}
          /api/v1/organizations/{organization_id}/bank-account:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-bank-account'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-bank-account'}}
          /api/v1/onboarding/status:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-profile-status'}}
          /api/v1/onboarding/steps/{step}:
            patch: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-profile-step'}}
          /api/v1/client/bootstrap-merchant-workspace:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-bootstrap-workspace'}}
          /api/v1/client/tenants/{organization_id}/onboarding:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-tenant-onboarding'}}
            patch: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-tenant-onboarding'}}
          /api/v1/client/tenants/{organization_id}/pos-connection:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-pos-connection'}}
          /api/v1/application:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-application'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-application'}}
          /api/v1/application/documents:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-application-attach'}}
          /api/v1/application/steps/{step}:
            patch: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-application-step'}}
          /api/v1/application/documents/{id}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-application-document'}}
          /api/v1/reference:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-reference'}}
          /api/v1/application/submit:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-application-submit'}}
          /api/v1/application/uploads:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-application-upload'}}
          /api/v1/organizations/{organization_id}/merchants:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-merchants'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-merchants'}}
          /api/v1/organizations/{organization_id}/merchant-batches:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-merchant-batches'}}
          /api/v1/organizations/{organization_id}/merchants/{merchant_id}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-merchant'}}
            patch: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-merchant'}}
          /api/v1/organizations/{organization_id}/merchants/{merchant_id}/{action}:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-merchant-action'}}
          /api/v1/organizations/{organization_id}/launchpad:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-merchant-launchpad'}}
          /api/v1/sectors:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-sectors'}}
          /api/v1/platform/merchants:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-platform-merchants'}}
          /api/v1/platform/organizations/{organization_id}/merchants/{merchant_id}/products:
            put: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-merchant-products'}}
          /api/v1/platform/organizations/{organization_id}/merchants/{merchant_id}/reveal:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-merchant-reveal'}}
          /api/v1/marketplace/merchant/onboard:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-finix-onboard'}}
          /api/v1/marketplace/merchant/onboard/refresh-link:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-finix-refresh-link'}}
          /api/v1/marketplace/merchant/status:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-finix-status'}}
          /api/v1/webhooks/finix:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-finix-webhook'}}
          /api/v1/platform/signups/{id}/hits/{hit_id}/{action}:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-hit-decision'}}
          /api/v1/platform/signups/{id}/hits:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-hits'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-hits'}}
          /api/v1/platform/screening/lists/{name}:
            put: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-screening-list'}}
            delete: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-screening-list'}}
          /api/v1/platform/screening/lists:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-screening-lists'}}
          /api/v1/platform/screening/lists/{name}/upload:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-screening-list-upload'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-screening-list-upload'}}
          /api/v1/invites/{token}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-invite'}}
          /api/v1/invites/{token}/accept:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-invite-accept'}}
          /api/v1/organizations/{organization_id}/invites:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-invites'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-invites'}}
          /api/v1/organizations/{organization_id}/invites/{invite_id}:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-pending-invite'}}
            delete: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-pending-invite'}}
          /api/v1/organizations/{organization_id}/members:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-members'}}
          /api/v1/organizations/{organization_id}/members/{user_id}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-member'}}
            patch: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-member'}}
            delete: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-member'}}
          /api/v1/organizations/{organization_id}/permissions:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-permissions'}}
            patch: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-permissions'}}
          /api/v1/platform/alerts:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-alerts'}}
          /api/v1/platform/signups/{id}/trust:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-trust'}}
          /api/v1/platform/signups/{id}/trust/{action}:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-sign'}}
          /api/v1/platform/signups/{id}/standing:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-standing'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-case-standing'}}
          /api/v1/admin/api-keys:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-api-keys'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-api-keys'}}
          /api/v1/admin/api-keys/{id}:
            delete: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-api-key'}}
          /api/v1/host/applications/{id}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-host-application'}}
            patch: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-host-application'}}
          /api/v1/host/organizations/{id}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-host-organization'}}
          /api/v1/host/organizations/{id}/merchants/{merchant_id}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-host-merchant'}}
            patch: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-host-merchant'}}
          /api/v1/host/organizations/{id}/members/{user_id}:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-host-member'}}
          /api/v1/organizations/{organization_id}/merchant-imports:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-merchant-imports'}}
          /api/v1/platform/exports/signups:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-queue-export'}}
          /api/v1/admin/webhooks:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-webhook-endpoints'}}
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-webhook-endpoints'}}
          /api/v1/admin/webhooks/{id}:
            patch: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-webhook-endpoint'}}
            delete: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-webhook-endpoint'}}
          /api/v1/admin/webhooks/{id}/deliveries:
            get: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-webhook-deliveries'}}
          /api/v1/admin/webhooks/{id}/deliveries/{delivery_id}/resend:
            post: {responses: {}, x-amazon-apigateway-integration: {type: aws_proxy, httpMethod: POST, payloadFormatVersion: '2.0', uri: !Sub 'arn:${AWS::Partition}:lambda:${AWS::Region}:${AWS::AccountId}:function:${AWS::StackName}-webhook-resend'}}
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

  # One group for all functions: one query follows a request through its workers, and the stack stays under
  # CloudFormation's 500 resources.
  FunctionLogs:
    Type: AWS::Logs::LogGroup
    Properties: {RetentionInDays: !Ref LogRetentionDays}

  ApiLogs:
    Type: AWS::Logs::LogGroup
    Properties: {RetentionInDays: !Ref LogRetentionDays}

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
      VisibilityTimeout: 5400
      MessageRetentionPeriod: 345600
      SqsManagedSseEnabled: true
      RedrivePolicy: {deadLetterTargetArn: !GetAtt DeliveriesDeadLetters.Arn, maxReceiveCount: 5}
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

  ScreeningQueue:
    Type: AWS::SQS::Queue
    Properties:
      VisibilityTimeout: 5400
      MessageRetentionPeriod: 345600
      SqsManagedSseEnabled: true
      RedrivePolicy: {deadLetterTargetArn: !GetAtt ScreeningDeadLetters.Arn, maxReceiveCount: 5}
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

  ConfigFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: config}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-config'
      Role: !GetAtt ConfigRole.Arn
      MemorySize: 512
      Timeout: 29
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/config'}}
  ConfigRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]

  HealthFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: health}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-health'
      Role: !GetAtt HealthRole.Arn
      MemorySize: 512
      Timeout: 29
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/health'}}
  HealthRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}

  OpenapiFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: openapi}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-openapi'
      Role: !GetAtt OpenapiRole.Arn
      MemorySize: 512
      Timeout: 29
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/openapi.json'}}
  OpenapiRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]

  UnroutedFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: unrouted}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-unrouted'
      Role: !GetAtt UnroutedRole.Arn
      MemorySize: 512
      Timeout: 29
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/{path+}'}}
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/{path+}'}}
        Put: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: PUT, Path: '/api/v1/{path+}'}}
        Patch: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: PATCH, Path: '/api/v1/{path+}'}}
        Delete: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: DELETE, Path: '/api/v1/{path+}'}}
  UnroutedRole:
    Type: AWS::IAM::Role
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
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/signup'}}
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  CaseAssignFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/platform/signups/{id}/assign'}}
  CaseAssignRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: DocumentsFiles, Effect: Allow, Action: ['s3:GetObject'], Resource: !Sub '${Files.Arn}/documents/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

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
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/platform/signups/{id}'}}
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
              - {Sid: DocumentsFiles, Effect: Allow, Action: ['s3:GetObject'], Resource: !Sub '${Files.Arn}/documents/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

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
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/platform/signups/{id}/contract/upload-url'}}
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
              - {Sid: StagingFiles, Effect: Allow, Action: ['s3:PutObject'], Resource: !Sub '${Files.Arn}/staging/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}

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
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/platform/signups/{id}/notes'}}
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/platform/signups/{id}/notes'}}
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  OwnerInviteFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/platform/signups/{id}/resend-invite'}}
  OwnerInviteRole:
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
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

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
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/platform/tenants/provision'}}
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
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  QueueFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: queue}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-queue'
      Role: !GetAtt QueueRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/platform/signups'}}
  QueueRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub '${Table.Arn}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}

  CaseRevealFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/platform/signups/{id}/reveal'}}
  CaseRevealRole:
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
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  StagesFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: stages}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-stages'
      Role: !GetAtt StagesRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/platform/stages'}}
  StagesRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub '${Table.Arn}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}

  CaseStepFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/platform/signups/{id}/{step}'}}
  CaseStepRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: DocumentsFiles, Effect: Allow, Action: ['s3:GetObject', 's3:PutObject'], Resource: !Sub '${Files.Arn}/documents/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: StagingFiles, Effect: Allow, Action: ['s3:GetObject'], Resource: !Sub '${Files.Arn}/staging/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  CaseTimelineFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: case-timeline}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-case-timeline'
      Role: !GetAtt CaseTimelineRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/platform/signups/{id}/timeline'}}
  CaseTimelineRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}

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
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/platform/signups/{id}/export'}}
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
              - {Sid: DocumentsFiles, Effect: Allow, Action: ['s3:GetObject'], Resource: !Sub '${Files.Arn}/documents/*'}
              - {Sid: ExportsFiles, Effect: Allow, Action: ['s3:GetObject', 's3:PutObject'], Resource: !Sub '${Files.Arn}/exports/*'}
              - {Sid: FieldKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FieldKeysSecret}
              - {Sid: FingerprintKeySecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FingerprintKeySecret}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ChartFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: chart}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-chart'
      Role: !GetAtt ChartRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/accounting/coa'}}
  ChartRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}

  ChartSeedFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: chart-seed}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-chart-seed'
      Role: !GetAtt ChartSeedRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/accounting/coa/seed'}}
  ChartSeedRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  CompanyFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: company}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-company'
      Role: !GetAtt CompanyRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/companies/{id}'}}
        Patch: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: PATCH, Path: '/api/v1/companies/{id}'}}
  CompanyRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  SetupCompleteFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: setup-complete}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-setup-complete'
      Role: !GetAtt SetupCompleteRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/setup/complete'}}
  SetupCompleteRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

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
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/setup/kyc'}}
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/setup/kyc'}}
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
              - {Sid: DocumentsFiles, Effect: Allow, Action: ['s3:PutObject'], Resource: !Sub '${Files.Arn}/documents/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: StagingFiles, Effect: Allow, Action: ['s3:GetObject'], Resource: !Sub '${Files.Arn}/staging/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  SetupKycUploadFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: setup-kyc-upload}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-setup-kyc-upload'
      Role: !GetAtt SetupKycUploadRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/setup/kyc/upload-url'}}
  SetupKycUploadRole:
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
              - {Sid: StagingFiles, Effect: Allow, Action: ['s3:PutObject'], Resource: !Sub '${Files.Arn}/staging/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}

  SetupProgressFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: setup-progress}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-setup-progress'
      Role: !GetAtt SetupProgressRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/me/setup-progress'}}
  SetupProgressRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}

  MeFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/me'}}
  MeRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasClerkSignIn, {Sid: ClerkSecretWithClerkSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref ClerkSecret}, !Ref 'AWS::NoValue']
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - !If [HasOutsideSignIn, {Sid: TransactionsWithOutsideSignIn, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}, !Ref 'AWS::NoValue']

  AuthMeFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/auth/me'}}
  AuthMeRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasClerkSignIn, {Sid: ClerkSecretWithClerkSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref ClerkSecret}, !Ref 'AWS::NoValue']
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - !If [HasOutsideSignIn, {Sid: TransactionsWithOutsideSignIn, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}, !Ref 'AWS::NoValue']

  OwnNameFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: own-name}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-own-name'
      Role: !GetAtt OwnNameRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Put: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: PUT, Path: '/api/v1/me/name'}}
  OwnNameRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  RefreshFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/auth/refresh'}}
  RefreshRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - !If [HasClerkSignIn, {Sid: ClerkSecretWithClerkSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref ClerkSecret}, !Ref 'AWS::NoValue']
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - !If [HasOutsideSignIn, {Sid: TransactionsWithOutsideSignIn, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}, !Ref 'AWS::NoValue']

  RegisterFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/auth/register'}}
  RegisterRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: OriginSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref OriginSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  VerifyEmailFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: verify-email}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-verify-email'
      Role: !GetAtt VerifyEmailRole.Arn
      MemorySize: 512
      Timeout: 29
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/auth/verify-email'}}
  VerifyEmailRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ResendVerificationFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/auth/verify-email/resend'}}
  ResendVerificationRole:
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
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: OriginSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref OriginSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  LoginFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: login}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-login'
      Role: !GetAtt LoginRole.Arn
      MemorySize: 1769
      Timeout: 29
      Environment:
        Variables:
          SECRET_ORIGIN: !Ref OriginSecret
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/auth/login'}}
  LoginRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: OriginSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref OriginSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  LogoutFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: logout}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-logout'
      Role: !GetAtt LogoutRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/auth/logout'}}
  LogoutRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  RenewFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: renew}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-renew'
      Role: !GetAtt RenewRole.Arn
      MemorySize: 512
      Timeout: 29
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/auth/token'}}
  RenewRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  PasswordResetFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/auth/password-reset'}}
        Put: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: PUT, Path: '/api/v1/auth/password-reset'}}
  PasswordResetRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: OriginSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref OriginSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ChangePasswordFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/auth/change-password'}}
  ChangePasswordRole:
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
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  SessionsFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: sessions}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-sessions'
      Role: !GetAtt SessionsRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/auth/sessions'}}
        Delete: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: DELETE, Path: '/api/v1/auth/sessions'}}
  SessionsRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  SessionFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: session}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-session'
      Role: !GetAtt SessionRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Delete: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: DELETE, Path: '/api/v1/auth/sessions/{id}'}}
  SessionRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  PlatformTokenFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/auth/platform-token'}}
  PlatformTokenRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: TotpKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref TotpKeysSecret}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  TotpFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/auth/totp/{step}'}}
  TotpRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: TotpKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref TotpKeysSecret}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ClerkWebhookFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: clerk-webhook}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-clerk-webhook'
      Role: !GetAtt ClerkWebhookRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_CLERK: !Ref ClerkSecret
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/webhooks/clerk'}}
  ClerkWebhookRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: ClerkSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref ClerkSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  IdentitySyncFunction:
    Type: AWS::Serverless::Function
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
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: ClerkSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref ClerkSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}
              - {Sid: PollQueue, Effect: Allow, Action: ['sqs:DeleteMessage', 'sqs:GetQueueAttributes', 'sqs:ReceiveMessage'], Resource: !GetAtt IdentityQueue.Arn}

  MailerFunction:
    Type: AWS::Serverless::Function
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}
              - {Sid: PollQueue, Effect: Allow, Action: ['sqs:DeleteMessage', 'sqs:GetQueueAttributes', 'sqs:ReceiveMessage'], Resource: !GetAtt MailQueue.Arn}

  OutboxSweepFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: outbox-sweep}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-outbox-sweep'
      Role: !GetAtt OutboxSweepRole.Arn
      MemorySize: 1769
      Timeout: 900
      Environment:
        Variables:
          QUEUE_DELIVERIES: !Ref DeliveriesQueue
          QUEUE_EVENTS: !Ref EventsQueue
          QUEUE_FINIX: !Ref FinixQueue
          QUEUE_IDENTITY: !Ref IdentityQueue
          QUEUE_MAIL: !Ref MailQueue
          QUEUE_SCREENING: !Ref ScreeningQueue
      Events:
        Timer: {Type: Schedule, Properties: {Schedule: rate(5 minutes)}}
  OutboxSweepRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: DeliveriesQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt DeliveriesQueue.Arn}
              - {Sid: EventsQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt EventsQueue.Arn}
              - {Sid: FinixQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt FinixQueue.Arn}
              - {Sid: IdentityQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt IdentityQueue.Arn}
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub '${Table.Arn}/index/*'}
              - {Sid: MailQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt MailQueue.Arn}
              - {Sid: ScreeningQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt ScreeningQueue.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  RelayFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: relay}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-relay'
      Role: !GetAtt RelayRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          QUEUE_DELIVERIES: !Ref DeliveriesQueue
          QUEUE_EVENTS: !Ref EventsQueue
          QUEUE_FINIX: !Ref FinixQueue
          QUEUE_IDENTITY: !Ref IdentityQueue
          QUEUE_MAIL: !Ref MailQueue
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
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: DeliveriesQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt DeliveriesQueue.Arn}
              - {Sid: EventsQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt EventsQueue.Arn}
              - {Sid: FinixQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt FinixQueue.Arn}
              - {Sid: IdentityQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt IdentityQueue.Arn}
              - {Sid: MailQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt MailQueue.Arn}
              - {Sid: ScreeningQueue, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt ScreeningQueue.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}
              - {Sid: PollStream, Effect: Allow, Action: ['dynamodb:DescribeStream', 'dynamodb:GetRecords', 'dynamodb:GetShardIterator'], Resource: !GetAtt Table.StreamArn}
              - {Sid: ListStreams, Effect: Allow, Action: ['dynamodb:ListStreams'], Resource: '*'}
              - {Sid: NoteFailedBatches, Effect: Allow, Action: ['sqs:SendMessage'], Resource: !GetAtt OutboxDeadLetters.Arn}

  UsersFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: users}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-users'
      Role: !GetAtt UsersRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/admin/users'}}
  UsersRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub '${Table.Arn}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}

  UserFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: user}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-user'
      Role: !GetAtt UserRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/admin/users/{id}'}}
  UserRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}

  UserActionFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Patch: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: PATCH, Path: '/api/v1/admin/users/{id}/{action}'}}
  UserActionRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub '${Table.Arn}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  StaffInvitesFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/admin/invites'}}
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/admin/invites'}}
  StaffInvitesRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub '${Table.Arn}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  StaffInviteFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: staff-invite}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-staff-invite'
      Role: !GetAtt StaffInviteRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Delete: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: DELETE, Path: '/api/v1/admin/invites/{id}'}}
  StaffInviteRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  FirstAdminFunction:
    Type: AWS::Serverless::Function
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
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  OrganizationOnboardFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: organization-onboard}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-organization-onboard'
      Role: !GetAtt OrganizationOnboardRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/organizations/onboard'}}
  OrganizationOnboardRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  AdminOnboardFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/platform/organizations/onboard'}}
  AdminOnboardRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: ClerkSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref ClerkSecret}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  SagaSweepFunction:
    Type: AWS::Serverless::Function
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
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: ClerkSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref ClerkSecret}
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub '${Table.Arn}/index/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:DeleteItem', 'dynamodb:PutItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  OrganizationsFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: organizations}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-organizations'
      Role: !GetAtt OrganizationsRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/organizations'}}
  OrganizationsRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub '${Table.Arn}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}

  LaunchpadFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: launchpad}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-launchpad'
      Role: !GetAtt LaunchpadRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/launchpad'}}
  LaunchpadRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub '${Table.Arn}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}

  SlugCheckFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: slug-check}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-slug-check'
      Role: !GetAtt SlugCheckRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/slug-check'}}
  SlugCheckRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}

  OrganizationFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: organization}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-organization'
      Role: !GetAtt OrganizationRole.Arn
      MemorySize: 1769
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/organizations/{organization_id}'}}
        Patch: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: PATCH, Path: '/api/v1/organizations/{organization_id}'}}
  OrganizationRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: DocumentsFiles, Effect: Allow, Action: ['s3:PutObject'], Resource: !Sub '${Files.Arn}/documents/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: StagingFiles, Effect: Allow, Action: ['s3:GetObject'], Resource: !Sub '${Files.Arn}/staging/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  OrganizationStatusFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: organization-status}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-organization-status'
      Role: !GetAtt OrganizationStatusRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/organizations/{organization_id}/{action}'}}
  OrganizationStatusRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  OrganizationUploadFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: organization-upload}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-organization-upload'
      Role: !GetAtt OrganizationUploadRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/organizations/{organization_id}/upload-url'}}
  OrganizationUploadRole:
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
              - {Sid: StagingFiles, Effect: Allow, Action: ['s3:PutObject'], Resource: !Sub '${Files.Arn}/staging/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}

  OrganizationAttachmentFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: organization-attachment}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-organization-attachment'
      Role: !GetAtt OrganizationAttachmentRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/organizations/{organization_id}/attachments/{attachment_id}'}}
  OrganizationAttachmentRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: DocumentsFiles, Effect: Allow, Action: ['s3:GetObject'], Resource: !Sub '${Files.Arn}/documents/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  BankAccountFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: bank-account}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-bank-account'
      Role: !GetAtt BankAccountRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_FIELD_KEYS: !Ref FieldKeysSecret
          SECRET_FINGERPRINT_KEY: !Ref FingerprintKeySecret
          SECRET_ISSUERS: !Ref IssuersSecret
          SECRET_LINK_KEYS: !Ref LinkKeysSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/organizations/{organization_id}/bank-account'}}
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/organizations/{organization_id}/bank-account'}}
  BankAccountRole:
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
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ProfileStatusFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: profile-status}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-profile-status'
      Role: !GetAtt ProfileStatusRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/onboarding/status'}}
  ProfileStatusRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}

  ProfileStepFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: profile-step}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-profile-step'
      Role: !GetAtt ProfileStepRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Patch: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: PATCH, Path: '/api/v1/onboarding/steps/{step}'}}
  ProfileStepRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  BootstrapWorkspaceFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: bootstrap-workspace}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-bootstrap-workspace'
      Role: !GetAtt BootstrapWorkspaceRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/client/bootstrap-merchant-workspace'}}
  BootstrapWorkspaceRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  TenantOnboardingFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/client/tenants/{organization_id}/onboarding'}}
        Patch: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: PATCH, Path: '/api/v1/client/tenants/{organization_id}/onboarding'}}
  TenantOnboardingRole:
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
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  PosConnectionFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: pos-connection}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-pos-connection'
      Role: !GetAtt PosConnectionRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/client/tenants/{organization_id}/pos-connection'}}
  PosConnectionRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:PutItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ApplicationFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: application}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-application'
      Role: !GetAtt ApplicationRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/application'}}
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/application'}}
  ApplicationRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ApplicationAttachFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: application-attach}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-application-attach'
      Role: !GetAtt ApplicationAttachRole.Arn
      MemorySize: 1769
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/application/documents'}}
  ApplicationAttachRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: DocumentsFiles, Effect: Allow, Action: ['s3:PutObject'], Resource: !Sub '${Files.Arn}/documents/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: StagingFiles, Effect: Allow, Action: ['s3:GetObject'], Resource: !Sub '${Files.Arn}/staging/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ApplicationStepFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Patch: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: PATCH, Path: '/api/v1/application/steps/{step}'}}
  ApplicationStepRole:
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
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: OriginSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref OriginSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ApplicationDocumentFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: application-document}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-application-document'
      Role: !GetAtt ApplicationDocumentRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/application/documents/{id}'}}
  ApplicationDocumentRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: DocumentsFiles, Effect: Allow, Action: ['s3:GetObject'], Resource: !Sub '${Files.Arn}/documents/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ReferenceFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: reference}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-reference'
      Role: !GetAtt ReferenceRole.Arn
      MemorySize: 512
      Timeout: 29
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/reference'}}
  ReferenceRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]

  ApplicationSubmitFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/application/submit'}}
  ApplicationSubmitRole:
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
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ApplicationUploadFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: application-upload}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-application-upload'
      Role: !GetAtt ApplicationUploadRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/application/uploads'}}
  ApplicationUploadRole:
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
              - {Sid: StagingFiles, Effect: Allow, Action: ['s3:PutObject'], Resource: !Sub '${Files.Arn}/staging/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}

  MerchantsFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/organizations/{organization_id}/merchants'}}
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/organizations/{organization_id}/merchants'}}
  MerchantsRole:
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
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub '${Table.Arn}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  MerchantBatchesFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/organizations/{organization_id}/merchant-batches'}}
  MerchantBatchesRole:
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
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  MerchantFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/organizations/{organization_id}/merchants/{merchant_id}'}}
        Patch: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: PATCH, Path: '/api/v1/organizations/{organization_id}/merchants/{merchant_id}'}}
  MerchantRole:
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
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub '${Table.Arn}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  MerchantActionFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: merchant-action}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-merchant-action'
      Role: !GetAtt MerchantActionRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/organizations/{organization_id}/merchants/{merchant_id}/{action}'}}
  MerchantActionRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  MerchantLaunchpadFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: merchant-launchpad}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-merchant-launchpad'
      Role: !GetAtt MerchantLaunchpadRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/organizations/{organization_id}/launchpad'}}
  MerchantLaunchpadRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub '${Table.Arn}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}

  SectorsFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: sectors}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-sectors'
      Role: !GetAtt SectorsRole.Arn
      MemorySize: 512
      Timeout: 29
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/sectors'}}
  SectorsRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]

  PlatformMerchantsFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: platform-merchants}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-platform-merchants'
      Role: !GetAtt PlatformMerchantsRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/platform/merchants'}}
  PlatformMerchantsRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub '${Table.Arn}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}

  MerchantProductsFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: merchant-products}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-merchant-products'
      Role: !GetAtt MerchantProductsRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Put: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: PUT, Path: '/api/v1/platform/organizations/{organization_id}/merchants/{merchant_id}/products'}}
  MerchantProductsRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  MerchantRevealFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/platform/organizations/{organization_id}/merchants/{merchant_id}/reveal'}}
  MerchantRevealRole:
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
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  FinixOnboardFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/marketplace/merchant/onboard'}}
  FinixOnboardRole:
    Type: AWS::IAM::Role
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
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  FinixRefreshLinkFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/marketplace/merchant/onboard/refresh-link'}}
  FinixRefreshLinkRole:
    Type: AWS::IAM::Role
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  FinixStatusFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: finix-status}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-finix-status'
      Role: !GetAtt FinixStatusRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/marketplace/merchant/status'}}
  FinixStatusRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}

  FinixWebhookFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: finix-webhook}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-finix-webhook'
      Role: !GetAtt FinixWebhookRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_FINIX: !Ref FinixSecret
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/webhooks/finix'}}
  FinixWebhookRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: FinixSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FinixSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  FinixEventsFunction:
    Type: AWS::Serverless::Function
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
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}
              - {Sid: PollQueue, Effect: Allow, Action: ['sqs:DeleteMessage', 'sqs:GetQueueAttributes', 'sqs:ReceiveMessage'], Resource: !GetAtt FinixQueue.Arn}

  FinixReconcileFunction:
    Type: AWS::Serverless::Function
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
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: FinixSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FinixSecret}
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub '${Table.Arn}/index/*'}
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  HitDecisionFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: hit-decision}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-hit-decision'
      Role: !GetAtt HitDecisionRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/platform/signups/{id}/hits/{hit_id}/{action}'}}
  HitDecisionRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  CaseHitsFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: case-hits}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-case-hits'
      Role: !GetAtt CaseHitsRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/platform/signups/{id}/hits'}}
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/platform/signups/{id}/hits'}}
  CaseHitsRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ScreeningListFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: screening-list}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-screening-list'
      Role: !GetAtt ScreeningListRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Put: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: PUT, Path: '/api/v1/platform/screening/lists/{name}'}}
        Delete: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: DELETE, Path: '/api/v1/platform/screening/lists/{name}'}}
  ScreeningListRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ScreeningListsFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: screening-lists}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-screening-lists'
      Role: !GetAtt ScreeningListsRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/platform/screening/lists'}}
  ScreeningListsRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}

  ListRefreshFunction:
    Type: AWS::Serverless::Function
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
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ScreenerFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: screener}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-screener'
      Role: !GetAtt ScreenerRole.Arn
      MemorySize: 1769
      Timeout: 900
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
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: FingerprintKeySecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref FingerprintKeySecret}
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub '${Table.Arn}/index/*'}
              - {Sid: ListsFiles, Effect: Allow, Action: ['s3:GetObject', 's3:PutObject'], Resource: !Sub '${Files.Arn}/lists/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}
              - {Sid: PollQueue, Effect: Allow, Action: ['sqs:DeleteMessage', 'sqs:GetQueueAttributes', 'sqs:ReceiveMessage'], Resource: !GetAtt ScreeningQueue.Arn}

  ScreeningListUploadFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: screening-list-upload}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-screening-list-upload'
      Role: !GetAtt ScreeningListUploadRole.Arn
      MemorySize: 1769
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/platform/screening/lists/{name}/upload'}}
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/platform/screening/lists/{name}/upload'}}
  ScreeningListUploadRole:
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
              - {Sid: ListsFiles, Effect: Allow, Action: ['s3:PutObject'], Resource: !Sub '${Files.Arn}/lists/*'}
              - {Sid: StagingFiles, Effect: Allow, Action: ['s3:GetObject', 's3:PutObject'], Resource: !Sub '${Files.Arn}/staging/*'}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  InviteFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: invite}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-invite'
      Role: !GetAtt InviteRole.Arn
      MemorySize: 512
      Timeout: 29
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/invites/{token}'}}
  InviteRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}

  InviteAcceptFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/invites/{token}/accept'}}
  InviteAcceptRole:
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
              - {Sid: OriginSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref OriginSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  InvitesFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/organizations/{organization_id}/invites'}}
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/organizations/{organization_id}/invites'}}
  InvitesRole:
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
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  PendingInviteFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/organizations/{organization_id}/invites/{invite_id}'}}
        Delete: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: DELETE, Path: '/api/v1/organizations/{organization_id}/invites/{invite_id}'}}
  PendingInviteRole:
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
              - {Sid: LinkKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref LinkKeysSecret}
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  MembersFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: members}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-members'
      Role: !GetAtt MembersRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/organizations/{organization_id}/members'}}
  MembersRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}

  MemberFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: member}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-member'
      Role: !GetAtt MemberRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/organizations/{organization_id}/members/{user_id}'}}
        Patch: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: PATCH, Path: '/api/v1/organizations/{organization_id}/members/{user_id}'}}
        Delete: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: DELETE, Path: '/api/v1/organizations/{organization_id}/members/{user_id}'}}
  MemberRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  PermissionsFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: permissions}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-permissions'
      Role: !GetAtt PermissionsRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/organizations/{organization_id}/permissions'}}
        Patch: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: PATCH, Path: '/api/v1/organizations/{organization_id}/permissions'}}
  PermissionsRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  AlertsFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: alerts}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-alerts'
      Role: !GetAtt AlertsRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/platform/alerts'}}
  AlertsRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub '${Table.Arn}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}

  CaseTrustFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/platform/signups/{id}/trust'}}
  CaseTrustRole:
    Type: AWS::IAM::Role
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}

  CaseSignFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: case-sign}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-case-sign'
      Role: !GetAtt CaseSignRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/platform/signups/{id}/trust/{action}'}}
  CaseSignRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  CaseStandingFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: case-standing}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-case-standing'
      Role: !GetAtt CaseStandingRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/platform/signups/{id}/standing'}}
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/platform/signups/{id}/standing'}}
  CaseStandingRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ApiKeysFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: api-keys}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-api-keys'
      Role: !GetAtt ApiKeysRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/admin/api-keys'}}
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/admin/api-keys'}}
  ApiKeysRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub '${Table.Arn}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  ApiKeyFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: api-key}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-api-key'
      Role: !GetAtt ApiKeyRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Delete: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: DELETE, Path: '/api/v1/admin/api-keys/{id}'}}
  ApiKeyRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  HostApplicationFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: host-application}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-host-application'
      Role: !GetAtt HostApplicationRole.Arn
      MemorySize: 512
      Timeout: 29
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/host/applications/{id}'}}
        Patch: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: PATCH, Path: '/api/v1/host/applications/{id}'}}
  HostApplicationRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:DeleteItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  HostOrganizationFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: host-organization}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-host-organization'
      Role: !GetAtt HostOrganizationRole.Arn
      MemorySize: 512
      Timeout: 29
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/host/organizations/{id}'}}
  HostOrganizationRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}

  HostMerchantFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: host-merchant}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-host-merchant'
      Role: !GetAtt HostMerchantRole.Arn
      MemorySize: 512
      Timeout: 29
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/host/organizations/{id}/merchants/{merchant_id}'}}
        Patch: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: PATCH, Path: '/api/v1/host/organizations/{id}/merchants/{merchant_id}'}}
  HostMerchantRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  HostMemberFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: host-member}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-host-member'
      Role: !GetAtt HostMemberRole.Arn
      MemorySize: 512
      Timeout: 29
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/host/organizations/{id}/members/{user_id}'}}
  HostMemberRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}

  MerchantImportsFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/organizations/{organization_id}/merchant-imports'}}
  MerchantImportsRole:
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
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:ConditionCheckItem', 'dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  QueueExportFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: queue-export}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-queue-export'
      Role: !GetAtt QueueExportRole.Arn
      MemorySize: 1769
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/platform/exports/signups'}}
  QueueExportRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: ExportsFiles, Effect: Allow, Action: ['s3:GetObject', 's3:PutObject'], Resource: !Sub '${Files.Arn}/exports/*'}
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub '${Table.Arn}/index/*'}
              - !If [HasSharedSecretSignIn, {Sid: IssuersSecretWithSharedSecretSignIn, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref IssuersSecret}, !Ref 'AWS::NoValue']
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  WebhookEndpointsFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/admin/webhooks'}}
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/admin/webhooks'}}
  WebhookEndpointsRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}
              - {Sid: WebhookKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref WebhookKeysSecret}

  WebhookEndpointFunction:
    Type: AWS::Serverless::Function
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
      Events:
        Patch: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: PATCH, Path: '/api/v1/admin/webhooks/{id}'}}
        Delete: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: DELETE, Path: '/api/v1/admin/webhooks/{id}'}}
  WebhookEndpointRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}
              - {Sid: WebhookKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref WebhookKeysSecret}

  WebhookDeliveriesFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: webhook-deliveries}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-webhook-deliveries'
      Role: !GetAtt WebhookDeliveriesRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Get: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: '/api/v1/admin/webhooks/{id}/deliveries'}}
  WebhookDeliveriesRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem', 'dynamodb:Query'], Resource: !GetAtt Table.Arn}

  WebhookResendFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: webhook-resend}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-webhook-resend'
      Role: !GetAtt WebhookResendRole.Arn
      MemorySize: 512
      Timeout: 29
      Environment:
        Variables:
          SECRET_ISSUERS: !Ref IssuersSecret
      Events:
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: '/api/v1/admin/webhooks/{id}/deliveries/{delivery_id}/resend'}}
  WebhookResendRole:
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
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

  EventFanOutFunction:
    Type: AWS::Serverless::Function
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
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem', 'dynamodb:UpdateItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}
              - {Sid: PollQueue, Effect: Allow, Action: ['sqs:DeleteMessage', 'sqs:GetQueueAttributes', 'sqs:ReceiveMessage'], Resource: !GetAtt EventsQueue.Arn}

  WebhookSenderFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: rust-cargolambda, BuildProperties: {Binary: webhook-sender}}
    Properties:
      FunctionName: !Sub '${AWS::StackName}-webhook-sender'
      Role: !GetAtt WebhookSenderRole.Arn
      MemorySize: 1769
      Timeout: 900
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
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Table, Effect: Allow, Action: ['dynamodb:BatchGetItem', 'dynamodb:GetItem'], Resource: !GetAtt Table.Arn}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}
              - {Sid: WebhookKeysSecret, Effect: Allow, Action: ['secretsmanager:GetSecretValue'], Resource: !Ref WebhookKeysSecret}
              - {Sid: PollQueue, Effect: Allow, Action: ['sqs:DeleteMessage', 'sqs:GetQueueAttributes', 'sqs:ReceiveMessage'], Resource: !GetAtt DeliveriesQueue.Arn}

  WebhookRetriesFunction:
    Type: AWS::Serverless::Function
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
    Properties:
      AssumeRolePolicyDocument: {Version: '2012-10-17', Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: 'sts:AssumeRole'}]}
      ManagedPolicyArns: [!Ref WriteLogs]
      Policies:
        - PolicyName: needs
          PolicyDocument:
            Version: '2012-10-17'
            Statement:
              - {Sid: Indexes, Effect: Allow, Action: ['dynamodb:Query'], Resource: !Sub '${Table.Arn}/index/*'}
              - {Sid: Transactions, Effect: Allow, Action: ['dynamodb:PutItem'], Resource: !GetAtt Table.Arn, Condition: {'ForAnyValue:StringEquals': {'dynamodb:EnclosingOperation': [TransactWriteItems]}}}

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
  FinixSecretArn: {Value: !Ref FinixSecret}
  IssuersSecretArn: {Value: !Ref IssuersSecret}
  FunctionLogGroup: {Value: !Ref FunctionLogs}
